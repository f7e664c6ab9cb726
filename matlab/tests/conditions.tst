## Refusals, warnings, and a child that is missing, fails or is stopped.

%!shared Y, design
%! [Y, design] = read_gait();

%!error id=mgrove:refused mgrove('fit')
%!error id=mgrove:refused mgrove('fits', Y)
%!error <pairs> mgrove('fit', Y, 'no_report')
%!error <Argument 3> mgrove('fit', Y, '--formula', 'group')
%!error <twice> mgrove('fit', Y, 'seed', 1, 'seed', 2)
%!error <'formla'> mgrove('fit', Y, 'formla', 'group')
%!error <%s\\n%d> mgrove('fit', '%s\n%d.csv', 'formula', '1')
%!error <NaN> mgrove('fit', Y, 'formula', '1', 'against', NaN)
%!error <function_handle> mgrove('fit', Y, 'formula', @sin)
%!error <real numbers> mgrove('inspect', Y * 1i)
%!error <three dimensions> mgrove('inspect', ones(2, 8, 2, 2))
%!error <data must be> mgrove('inspect', {Y})
%!error <both matrices> mgrove('inspect', struct('a', Y, 'b', Y))
%!error <'group' has 40 rows, but 'age' has 2> mgrove('inspect', Y, 'design', setfield(design, 'age', [1, 2]))
%!error <braces> mgrove('inspect', Y, 'design', struct('group', design.group, 'age', 1:40))
%!error <101 numbers> mgrove('inspect', Y, 'locations', 1:100)
%!error <rise or fall> mgrove('inspect', Y, 'locations', ones(1, 101))
%!error <has its own> mgrove('inspect', 'examples/gait.csv', 'locations', 1:101)
%!error <lacks 'injured'> mgrove('inspect', Y, 'design', design, 'levels', struct('group', 'control'))
%!error <no column> mgrove('inspect', Y, 'design', design, 'levels', struct('dose', 'low'))
%!error <cannot be a cell> mgrove('inspect', Y, 'design', design.group)
%!error <cannot hold a 3-D> mgrove('inspect', struct('g', [1, 2], 'Y', ones(2, 8, 2)))
%!error <or neither> mgrove('compare', ones(2, 8, 2), 'norm', 'examples/joints.csv', 'locations', 1:8)
%!error <not valid UTF-8> mgrove('inspect', Y(1, :), 'design', struct('g', char([233, 97])))
%!error <not stored> mgrove('report', mgrove('denoise', Y(1, :), 'draws', 0))

%!test
%! gappy = Y;
%! gappy(2, 10:60) = NaN;
%! try
%!     mgrove('fit', gappy, 'design', design, 'formula', 'group');
%! end
%! [message, identifier] = lasterr();
%! assert(identifier, 'mgrove:refused');
%! assert(any(strfind(message, "'drop_incomplete', true")));
%! assert(~any(strfind(message, tempdir())));
%! assert(isempty(temporary_folders()));

%!test
%! warning('on', 'mgrove:warning', 'local');
%! small = struct('g', {{'a%s\n', 'a%s\n', 'a%s\n', 'b', 'b', 'b'}}, 'Y', Y(1:6, :));
%! small.Y(1, 50) = NaN;
%! small.curve = strcat(small.g, {'1', '2', '3', '4', '5', '6'});
%! printed = evalc("result = mgrove('fit', small, 'formula', 'g', 'draws', 0);");
%! assert(any(strfind(printed, 'a%s')));
%! [message, identifier] = lastwarn();
%! assert(identifier, 'mgrove:warning');
%! assert(message, result.warnings{end});
%! assert(printed, sprintf('warning: %s\n', result.warnings{:}));

%!test
%! [tool, places] = deal(getenv('MGROVE'), getenv('PATH'));
%! unwind_protect
%!     setenv('MGROVE', 'no/such/file');
%!     fail("mgrove('inspect', Y)", 'no/such/file.*docs/install.md');
%!     setenv('MGROVE', '');
%!     setenv('PATH', pwd());
%!     fail("mgrove('inspect', Y)", 'PATH.*docs/install.md');
%!     setenv('PATH', [fileparts(tool), pathsep(), places]);
%!     assert(mgrove('inspect', Y).summary.locations, 101);
%! unwind_protect_cleanup
%!     setenv('MGROVE', tool);
%!     setenv('PATH', places);
%! end_unwind_protect

%!test
%! restorer = use_executable('head -c 300000 /dev/zero; stat --format %a "$2" >mode; exit 3');
%! open_before = fopen('all');
%! fail("mgrove('inspect', Y)", 'status 3 and no reply');
%! assert(fileread('mode'), "700\n");
%! assert(isempty(temporary_folders()));
%! assert(fopen('all'), open_before);

%!test
%! ## Only Octave gets the signal, as from its window, so that it has to stop the tool itself.
%! restorer = use_executable('echo $$ >pid; exec "$TOOL" "$@" 2>progress');
%! endless = "mgrove('power', 'examples/gait.csv', 'formula', 'group', 'runs', 100000, 'threads', 1, 'out', 'plan')";
%! words = {'--norc', '--no-history', '--path', fileparts(which('mgrove')), '--eval', endless};
%! [to_octave, from_octave, octave] = popen2('octave-cli', words);
%! started = tic();
%! while ~isfolder('plan') && toc(started) < 30
%!     pause(0.05);
%! end
%! tool = str2double(fileread('pid'));
%! assert(kill(tool, 0), 0);
%! assert(numel(temporary_folders()), 1);
%! kill(octave, SIG().INT);
%! waitpid(octave);
%! fclose(to_octave);
%! fclose(from_octave);
%! assert(~isfolder(sprintf('/proc/%d', tool)));
%! assert(isempty(temporary_folders()));
%! assert(isempty(glob('plan/.mgrove*')));
