## Every command gives what the tool writes on the command line, to the last digit.

%!shared Y, design
%! [Y, design] = read_gait();

%!test
%! result = mgrove('fit', Y, 'design', design, 'locations', 0:100, 'formula', 'group * sex', 'draws', 200);
%! assert_like_tool(result, 'fit examples/gait.csv --formula "group * sex" --draws 200');
%! assert(result.terms.term, {'group'; 'sex'; 'group:sex'});
%! assert(result.terms.p_value, [result.summary.terms.pValue]');
%! assert(result.terms.log_bayes_factor, [result.summary.terms.logBayesFactor]');
%! assert(result.folder, '');
%! assert(isempty(temporary_folders()));

%!testif ; isfile(fullfile(getenv('MGROVE_DATA'), 'knee-flexion.mat'))
%! study = load(fullfile(getenv('MGROVE_DATA'), 'knee-flexion.mat'));
%! labels = struct('group', study.GROUP, 'gender', study.GENDER);
%! result = mgrove('fit', study.Y, 'design', labels, 'formula', 'group * gender');
%! cells = read_cells(fullfile(getenv('MGROVE_DATA'), 'knee-flexion.csv'));
%! numbers = str2double(cells(2:end, :));
%! labels = struct('group', numbers(:, 1), 'gender', numbers(:, 2));
%! from_text = mgrove('fit', numbers(:, 3:end), 'design', labels, 'formula', 'group * gender');
%! assert_like_tool(from_text, 'fit "$MGROVE_DATA/knee-flexion.csv" --formula "group * gender"');
%! assert(result.effects.mean, from_text.effects.mean, 1e-3);

%!test
%! cells = read_cells('examples/joints.csv');
%! stack = permute(reshape(str2double(cells(2:end, 4:end)), 3, 24, []), [2, 3, 1]);
%! stack = stack(:, :, [3, 1, 2]);  # The tool sorts the names: ankle, hip, knee.
%! options = {'design', struct('group', {cells(2:3:end, 2)}), 'formula', 'group', 'draws', 0};
%! expected = mgrove('fit', 'examples/joints.csv', 'formula', 'group', 'signals', 'joint', 'draws', 0);
%! assert_like_tool(expected, 'fit examples/joints.csv --formula group --signals joint --draws 0');
%! numbered = mgrove('fit', stack, options{:}, 'signals', 'signal');
%! assert(numbered.effects.mean, expected.effects.mean);
%! located = mgrove('fit', stack, options{:}, 'signals', 'signal', 'locations', 0:2:100);
%! assert(rmfield(located.effects, 'signal'), rmfield(expected.effects, 'signal'));
%! assert(located.signals.adjusted_p_value, expected.signals.adjusted_p_value);
%! fail("mgrove('fit', stack, options{:})", 'pooled');
%! fail("mgrove('fit', stack, options{:}, 'locations', 0:2:100)", 'pooled');

%!test
%! result = mgrove('denoise', 'examples/gait.csv', 'where', struct('curve', 'c3'), 'draws', 100);
%! assert_like_tool(result, 'denoise examples/gait.csv --where curve=c3 --draws 100');
%! row = mgrove('denoise', Y(3, :), 'draws', 0);
%! column = mgrove('denoise', Y(3, :)', 'draws', 0, 'locations', 0:100);
%! assert(row.denoised.observed, Y(3, :)');
%! assert(column.denoised.mean, row.denoised.mean);
%! assert(column.denoised.location, (0:100)');

%!test
%! patients = struct('curve', {{'c21'; 'c22'}}, 'Y', Y(21:22, :));
%! result = mgrove('compare', patients, 'norm', Y(1:20, :), 'locations', 0:100);
%! assert_like_tool(result, ['compare examples/gait.csv --norm examples/gait.csv ', ...
%!                           '--new-where curve=c21,c22 --norm-where group=control']);

%!test
%! result = mgrove('power', Y(1:20, :), 'formula', '1', 'effect', 2, 'sizes', [10, 20], 'runs', 20);
%! assert_like_tool(result, ['power examples/gait.csv --where group=control --formula 1 --effect 2 ', ...
%!                           '--sizes 10,20 --runs 20']);

%!test
%! options = {'by', 'joint', 'formula', 'group', 'permutations', 199};
%! whole = mgrove('scan', 'examples/joints.csv', options{:});
%! first = mgrove('scan', 'examples/joints.csv', options{:}, 'shard', '1/2', 'out', 'shard 1');
%! [~] = mgrove('scan', 'examples/joints.csv', options{:}, 'shard', '2/2', 'out', 'shard 2');
%! merged = mgrove('merge', {first, 'shard 2'});
%! assert_like_tool(whole, 'scan examples/joints.csv --by joint --formula group --permutations 199');
%! assert(merged.scan, whole.scan);

%!test
%! stored = mgrove('fit', Y, 'design', design, 'formula', 'group', 'draws', 100, 'out', 'kept é');
%! assert(isfile(fullfile(stored.folder, 'report.html')));
%! assert(mgrove('report', 'kept é').effects, stored.effects);
%! added = mgrove('report', stored, 'contrast', {'a: group[control] - group[injured]', 'b: 2 * group[injured]'});
%! assert(all(ismember({'a', 'b'}, added.effects.contrast)));

%!test
%! made = mgrove('simulate', 'gait', 'seed', 2);
%! assert(made.curves.('16'), Y(:, 17), 0.01);
%! assert(mgrove('fit', made.curves, 'formula', 'group', 'draws', 0).terms.p_value, 0.001);

%!test
%! printed = evalc("mgrove('fit', Y, 'design', design, 'formula', 'group', 'draws', 0)");
%! assert(any(strfind(printed, 'group matters')));
%! assert(~any(strfind(printed, tempdir())));
%! assert(~any(strfind(printed, 'ans')));

%!test
%! raised = Y + 30 * strcmp(design.sex, 'male');
%! options = {'design', design, 'formula', 'sex', 'draws', 0, 'permutations', 99};
%! greater = mgrove('fit', raised, options{:}, 'alternative', 'greater');
%! less = mgrove('fit', raised, options{:}, 'alternative', 'less');
%! assert(greater.terms.p_value <= 0.05 && less.terms.p_value > 0.05);
%! assert(less.summary.options.alternative, 'less');
