## Items, adjustments, variance components and reliability.

## Twelve people meet six words on two devices. People's SD is 3, words' 1.5 and trials' 1; device 2 adds 2.
%!shared Y, design, quick
%! randn('state', 1);
%! [person, word, device] = ndgrid(1:12, 1:6, 1:2);
%! scores = randn(12, 2)(person(:), :);
%! design = struct('PC1', scores(:, 1), 'PC2', scores(:, 2), 'test site', 1 + (person(:) > 6), ...
%!                 'person', person(:), 'word', word(:), 'device', device(:));
%! Y = 3 * randn(12, 16)(person(:), :) + 1.5 * randn(6, 16)(word(:), :) + 2 * device(:) + randn(144, 16);
%! quick = {'design', design, 'draws', 0, 'permutations', 99};
%! file = fopen('trials.csv', 'w');
%! fprintf(file, '%s%s\n', strjoin(fieldnames(design)', ','), sprintf(',%d', 1:16));
%! fclose(file);
%! dlmwrite('trials.csv', [struct2cell(design){:}, Y], '-append', 'precision', '%.17g');

%!test
%! options = [quick, {'formula', 'device', 'subject', 'person', 'item', 'word'}];
%! result = mgrove('fit', Y, options{:}, 'adjust', '`test site` + num(PC*)');
%! assert_like_tool(result, ['fit trials.csv --formula device --subject person --item word ', ...
%!                           '--adjust ''`test site` + num(PC*)'' --draws 0 --permutations 99']);
%! assert(mean(result.components.variance(strcmp(result.components.component, 'person'))), 9, 3);
%! listed = mgrove('fit', Y, options{:}, 'adjust', {'test site', 'num(PC1)', 'num(PC2)'});
%! assert(listed.components, result.components);
%! formula = 'device + (device|person) + (1|word) + adjust(`test site` + num(PC*))';
%! spelled = mgrove('fit', Y, quick{:}, 'formula', formula);
%! assert({spelled.terms, spelled.components}, {result.terms, result.components});
%! assert(mgrove('fit', Y, options{:}, 'adjust', {}).summary.options.formula, 'device + (1 | word)');

%!test
%! options = {'design', design, 'subject', 'person', 'item', 'word', 'method', 'device'};
%! result = mgrove('reliability', Y, options{:}, 'out', 'repeated');
%! assert_like_tool(result, 'reliability trials.csv --subject person --item word --method device');
%! assert(result.agreement.bias, mean(Y(73:144, :) - Y(1:72, :))', 1e-12);
%! assert(mgrove('report', result).reliability, result.reliability);
