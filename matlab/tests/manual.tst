## The examples of the manual and of the help text, and the syntax that MATLAB shares.

%!function run_examples(examples)
%!    evalc(strjoin(examples, "\n"));
%!endfunction

%!test
%! warning('off', 'Octave:gnuplot-graphics', 'local');
%! set(0, 'defaultfigurevisible', 'off');
%! root = fileparts(fileparts(which('mgrove')));
%! found = 0;
%! for page = [{fullfile(root, 'README.md')}; glob(fullfile(root, 'docs', '*.md'))]'
%!     blocks = regexp(fileread(page{1}), '```(?:matlab|octave)\n(.*?)```', 'tokens');
%!     run_examples([cell(1, 0), blocks{:}]);
%!     found = found + numel(blocks);
%! end
%! assert(found > 0);
%! assert(~isempty(findall(0, 'type', 'patch')));
%! close('all');

%!test
%! run_examples(regexp(get_help_text('mgrove'), 'Example:(.*)', 'tokens', 'once'));

%!test
%! source = fileread(which('mgrove'));
%! assert(max(cellfun('length', strsplit(source, "\n"))) <= 120);
%! assert(all(source < 128));
%! assert(isempty(regexp(source, '^ *(#|end\w+$|unwind_protect|printf)', 'lineanchors')));
%! file = which('mgrove');
%! warning('error', 'Octave:language-extension', 'local');
%! __parse_file__(file);
