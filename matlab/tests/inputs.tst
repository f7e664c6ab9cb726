## Labels, numbers and options on their way to the tool and back.

%!shared Y, design, fit
%! [Y, design] = read_gait();
%! fit = @(varargin) mgrove('fit', varargin{:}, 'draws', 0, 'permutations', 99);

%!test
%! labels = {'007'; '7'; 'NA'; '=1'; 'a "b"'; "two\nlines\r"; 'a,b'; ' pad '; '%s %d \n\u0041'; 'C:\'; '対照'; ...
%!           'مجموعة'; '🦵'; 'é'; ['e', char([204, 129])]; char([97, 1, 9, 127]); 'A'; 'a'};
%! result = mgrove('inspect', Y(1:numel(labels), :), 'design', struct('label', {labels}));
%! assert(result.curves.label, labels);

%!test
%! wanted = {'a,b', '対照 "%s"'};
%! labels = repmat([wanted, {'a'}], 1, 4);
%! result = fit(struct('g', {labels}, 'Y', Y(1:12, :)), 'formula', 'g', 'where', struct('g', {wanted}));
%! assert(sort(keys(result.summary.factors.counts)), sort(wanted));
%! assert(result.summary.curves, 8);

%!test
%! randn('state', 1);
%! curves = randn(3, 8) .* 10 .^ (-40:10:30);
%! locations = (1:8) / 3;
%! result = mgrove('inspect', curves, 'locations', locations).curves;
%! names = fieldnames(result)(end - 7:end);
%! assert(str2double(names)', locations);
%! assert(cell2mat(cellfun(@(name) result.(name), names', 'UniformOutput', false)), curves);

%!test
%! margin = 3 + 2 * eps(3);
%! result = fit(Y, 'formula', '1', 'against', mean(Y), 'equivalence', margin, 'prior_null', 0.1 + 0.2, 'nu', Inf);
%! assert(result.summary.options.against, mean(Y)');
%! assert(result.summary.options.equivalence, margin);
%! assert(result.summary.options.priorNull, 0.1 + 0.2);
%! assert(result.summary.hyperparameters.nu, 'inf');

%!test
%! ids = [intmax('uint64'); intmax('uint64') - 1];
%! labels = struct('id', ids, 'fit', [true, false], 'side', ['left '; 'right'], 'mixed', {{1.5, 'x'}});
%! curves = mgrove('inspect', int16(Y(1:2, :)), 'design', labels).curves;
%! assert(curves.id, {'18446744073709551615'; '18446744073709551614'});
%! assert([curves.fit, curves.side, curves.mixed], {'true', 'left', '1.5'; 'false', 'right', 'x'});

%!test
%! plain = fit(Y, 'design', design, 'formula', 'group');
%! turned = fit(Y, 'design', design, 'formula', 'group', 'levels', struct('group', {{'injured', 'unused', 'control'}}));
%! assert(plain.contrasts.contrast, {'injured - control'});
%! assert(turned.contrasts.contrast, {'control - injured'});
%! assert(turned.effects.mean, -plain.effects.mean, 1e-6);
%! coded = fit(Y, 'design', struct('g', repelem([1, 2], 20)), 'formula', 'g', 'levels', struct('g', [2, 1]));
%! assert(coded.effects.mean, turned.effects.mean);

%!test
%! expected = fit(Y, 'design', design, 'formula', 'group').effects;
%! assert(fit(setfield(design, 'Y', Y), 'formula', 'group').effects, expected);
%! assert(fit(Y, 'design', struct('group', design.group), 'formula', 'group').effects, expected);
%! assert(fit(Y', 'design', design, 'formula', 'group', 'transpose', true).effects, expected);

%!test
%! first = fit(Y, 'design', design, 'formula', 'group * sex');
%! given = first.summary.hyperparameters;
%! assert(isKey(given.upsilon, 'group:sex'));
%! again = fit(Y, 'design', design, 'formula', 'group * sex', 'hyper', given);
%! assert(again.summary.options.hyperparametersGiven);
%! assert(isequal(again.summary.hyperparameters, given));

%!test
%! labels = design;
%! labels.group{2} = '';
%! result = fit(Y, 'design', labels, 'formula', 'group', 'drop_incomplete', true, 'range', [90, Inf], 'subject', []);
%! assert(result.summary.curves, 39);
%! assert(result.effects.location, (90:101)');

%!test
%! home = getenv('HOME');
%! restorer = onCleanup(@() setenv('HOME', home));
%! copyfile('examples/gait.csv', 'plain.csv');
%! rename('plain.csv', '-a; $(b) 歩行.csv');
%! assert(mgrove('inspect', '-a; $(b) 歩行.csv').curves.group, design.group);
%! setenv('HOME', pwd());
%! assert(mgrove('inspect', '~/examples/gait.csv').curves.group, design.group);
