function result = mgrove(command, data, varargin)
%MGROVE Do groups of curves differ, where, and by how much?
%   RESULT = MGROVE(COMMAND, DATA, NAME, VALUE, ...) runs a command of
%   MarkovGrove. With no output argument it prints the findings.
%
%   COMMAND     does                                  DATA is
%   'fit'       tests and estimates differences       curves
%   'inspect'   shows how the curves are read         curves
%   'compare'   tests individuals against a 'norm'    curves
%   'power'     finds how many subjects are needed    a pilot's curves
%   'reliability'
%               measures how well curves repeat       curves
%   'denoise'   recovers each curve from its noise    curves
%   'scan'      tests many regions or channels        curves, or a folder
%   'merge'     joins the shards of a scan            a cell array of folders
%   'report'    opens a stored result, or adds to it  its folder, or a RESULT
%   'simulate'  makes curves with known means         a scenario, as 'gait'
%
%   Curves are one of
%     - a matrix with a curve in each row
%     - an array of observations by points by signals
%     - a struct of columns or a table, in which one field may be that matrix
%     - the path of a file or folder.
%
%   The options are the tool's flags with underscores; "mgrove fit --help" in
%   a terminal lists them. A switch takes true, and a list a cell array.
%     'formula'    labels joined by +, : and *; num(x) for a covariate, and
%                  between(x) for its slope between subjects; (1|g) for a
%                  random factor, as in fitlme
%     'design'     the labels of each curve: a struct, a table or a path
%     'subject'    the label that says whose each curve is
%     'item'       a second random factor, such as words or sessions
%     'adjust'     what to allow for and not test: 'sex + num(PC*)', or
%                  {'sex', 'num(age)'}
%     'method'     for 'reliability', the label of two devices to compare
%     'signals'    the label that names the signals; 'signal' for an array
%     'against'    a number or a curve against which to test the mean
%     'alternative'
%                  'greater' asks only whether the later level is higher
%                  somewhere, or a slope positive; 'less' asks the reverse
%     'range'      [FROM TO], the part of the axis to keep
%     'where'      curves to keep: 'sex=female' or struct('sex', 'female')
%     'out'        a folder in which to keep the results and draw the report
%   Two more describe data in memory:
%     'locations'  where each column of the matrix lies; 1, 2, ... otherwise
%     'levels'     a label's order, as struct('dose', {{'low', 'high'}});
%                  a categorical keeps its own
%
%   RESULT has a field for each table of the command, such as terms, contrasts,
%   stretches, effects and means: a table in MATLAB, and a struct of columns in
%   Octave. It also has text (the findings), summary, warnings, notes and folder.
%
%   Bad input is the error mgrove:refused, and warnings are mgrove:warning.
%   The environment variable MGROVE names the mgrove executable; without it the
%   system's PATH is searched. The manual is docs/matlab.md.
%
%   Example:
%     Y = randn(20, 101);
%     Y(11:20, 40:60) = Y(11:20, 40:60) + 1;
%     groups = [repmat({'control'}, 10, 1); repmat({'treated'}, 10, 1)];
%     design = struct('group', {groups});
%     result = mgrove('fit', Y, 'design', design, 'formula', 'group');
%     disp(result.text)

    if nargin < 2 || ~is_text(command)
        refuse('Give a command and its data, as in mgrove(''fit'', Y, ''formula'', ''group''); see "help mgrove".');
    end
    options = named_options(varargin);
    executable = find_executable();

    folder = tempname();
    remover = onCleanup(@() remove_folder(folder));
    make_private_folder(folder);
    write_request(folder, char(command), data, options);
    status = run_tool(executable, {'call', folder});
    reply = read_reply(folder, executable, status);

    raise_conditions(reply);
    if nargout == 0
        print_findings(reply);
    else
        result = read_result(folder, reply);
    end
end

%% The request

function options = named_options(pairs)
    if mod(numel(pairs), 2) == 1
        refuse('Options come in pairs of a name and a value; a switch takes true.');
    end
    options = struct();
    for k = 1:2:numel(pairs)
        if ~is_text(pairs{k}) || ~isvarname(char(pairs{k}))
            refuse('Argument %d must be the name of an option, such as ''drop_incomplete''.', k + 2);
        end
        name = char(pairs{k});
        if isfield(options, name)
            refuse('''%s'' is given twice; give several values as one cell array.', name);
        end
        options.(name) = pairs{k + 1};
    end
end

function write_request(folder, command, data, options)
    [inputs, options] = gather_inputs(data, options);
    request = struct('protocol', 1, 'client', 'matlab', 'command', command);
    if isfield(inputs, 'data')
        request.arguments = {write_input(folder, 'data', inputs.data)};
    else
        request.arguments = paths_of(data);
    end

    for field = fieldnames(options)'
        name = field{1};
        if isfield(inputs, name)
            options.(name) = write_input(folder, name, inputs.(name));
        elseif strcmp(name, 'hyper') && isstruct(options.hyper)
            write_file(fullfile(folder, 'hyper.json'), to_utf8(to_json(options.hyper)), []);
            options.hyper = fullfile(folder, 'hyper.json');
        else
            options.(name) = option_value(name, options.(name));
        end
    end
    request.options = options;
    write_file(fullfile(folder, 'request.json'), to_utf8(to_json(request)), []);
end

function names = input_options()
% The options that name a file, and so may hold data in memory.
    names = {'design', 'norm', 'norm_design', 'against', 'effect', 'candidates', 'region_candidates'};
end

function paths = paths_of(data)
    if is_text(data) || is_result(data)
        data = {data};
    elseif isa(data, 'string')
        data = cellstr(data);
    end
    if ~iscell(data) || ~all(cellfun(@(entry) is_text(entry) || is_result(entry), data(:)))
        refuse('data must be a numeric array, a struct of columns, a table or a path.');
    end
    paths = cellfun(@path_of, data(:), 'UniformOutput', false);
end

function place = path_of(source)
    if is_result(source)
        if isempty(source.folder)
            refuse('This result was not stored; compute it with ''out'', and a folder.');
        end
        source = source.folder;
    end
    place = char(source);

    % No shell is there to expand the tilde, which the language's own file functions understand.
    if isunix() && strncmp(place, '~/', 2)
        place = [getenv('HOME'), place(2:end)];
    end
end

function value = option_value(name, value)
    if is_text(value) && ismember(name, [input_options(), {'out', 'hyper', 'regions'}])
        value = path_of(value);
    elseif isstruct(value) && ismember(name, {'where', 'new_where', 'norm_where'})
        value = exact_conditions(name, value);
    elseif strcmp(name, 'adjust') && ~is_text(value) && (iscellstr(value) || isa(value, 'string'))
        value = sum_of_variables(cellstr(value));
    elseif isnumeric(value) && strcmp(name, 'range') && numel(value) == 2
        open_ends = [value(1) == -Inf, value(2) == Inf];
        value = num2cell(value);
        value(open_ends) = {[]};
    elseif isnumeric(value) && (~isreal(value) || any(isnan(value(:))))
        refuse('''%s'' must be a real number, and not NaN.', name);
    end
end

function text = sum_of_variables(names)
% A name that a formula would not read as one variable goes in backticks. No names leave the option out.
    is_awkward = cellfun('isempty', regexp(names, '^([A-Za-z_.][\w.]*\*?|(num|between)\(.*\)|`.*`)$', 'once'));
    names(is_awkward) = strcat('`', strrep(names(is_awkward), '`', '``'), '`');
    text = {};
    if ~isempty(names)
        text = strjoin(names(:)', ' + ');
    end
end

function conditions = exact_conditions(option, wanted)
    labels = fieldnames(wanted);
    conditions = cell(size(labels));
    for k = 1:numel(labels)
        conditions{k} = struct('label', labels{k}, 'values', {listed_texts(option, wanted, labels{k})});
    end
end

function texts = listed_texts(option, lists, label)
% Also takes struct('a', {'x', 'y'}), which lacks the double braces and so is a struct array.
    values = {lists.(label)};
    if isscalar(lists)
        values = values{1};
    end
    texts = texts_of(make_column(option, label, values));
end

%% Data in memory

function [inputs, options] = gather_inputs(data, options)
% Each input in memory as a numeric array, as columns, or as a cell of a 3-D array and its locations. The options lose
% those that only describe the inputs.
    [locations, options] = take_option(options, 'locations');
    [levels, options] = take_option(options, 'levels');
    if ~isempty(locations) && isfield(options, 'transpose') && isequal(options.transpose, true)
        refuse('With ''locations'' each row is a curve; transpose the matrix in place of ''transpose''.');
    end

    given = values_in_memory(data, options);
    inputs = struct();
    is_located = false;
    for field = fieldnames(given)'
        name = field{1};
        if ismember(name, {'data', 'norm', 'against', 'effect'}) && has_array(name, given.(name))
            inputs.(name) = input_of(name, given.(name), locations);
            is_located = true;
        else
            inputs.(name) = input_of(name, given.(name), []);
        end
    end
    if ~isempty(locations) && ~is_located
        refuse('''locations'' is for a matrix in memory; a file or a table has its own.');
    end

    options = name_variables(inputs, options);
    if ~isempty(levels)
        inputs = order_levels(inputs, levels);
    end
end

function given = values_in_memory(data, options)
    given = struct();
    if is_numbers(data) || is_tabular(data)
        given.data = data;
    end
    for field = input_options()
        name = field{1};
        if ~isfield(options, name) || is_text(options.(name)) || isempty(options.(name))
            continue
        end
        value = options.(name);
        if ~is_tabular(value) && (ismember(name, {'design', 'norm_design'}) || ~is_numbers(value))
            refuse('''%s'' cannot be a %s. Give a path, a table, or columns as in struct(''group'', {groups}).', ...
                   name, class(value));
        elseif is_tabular(value) || ~isscalar(value)
            given.(name) = value;
        end
    end
end

function options = name_variables(inputs, options)
% A 3-D array and its locations go as a .mat file. The options that name its variables hold for the norm too.
    is_stack = @(name) isfield(inputs, name) && iscell(inputs.(name));
    if isfield(options, 'norm') && is_stack('data') ~= is_stack('norm')
        refuse('With ''locations'', the data and ''norm'' must both be 3-D arrays, or neither.');
    elseif is_stack('data')
        options.variable = 'curves';
        options.time = 'location';
    end
end

function [value, options] = take_option(options, name)
    value = [];
    if isfield(options, name)
        value = options.(name);
        options = rmfield(options, name);
    end
end

function source = input_of(name, value, locations)
    if is_numbers(value)
        source = real_array(name, value);
        if isvector(source)
            source = source(:)';
        end
        if ~isempty(locations) && ismatrix(source)
            source = curve_columns(name, source, locations);
        elseif ~isempty(locations)
            check_locations(name, source, locations);
            source = {source, double(locations)};
        end
        return
    end

    [names, values] = fields_of(name, value);
    is_matrix = are_matrices(values(:)');
    matrices = find(is_matrix);
    if numel(matrices) > 1
        refuse('%s: ''%s'' and ''%s'' are both matrices; only the curves may be one.', name, names{matrices(1:2)});
    elseif ~all(cellfun(@ismatrix, values))
        refuse('%s cannot hold a 3-D array. Give the array itself, and its labels as ''design''.', name);
    end

    source = [];
    for k = find(~is_matrix)
        source = [source, make_column(name, names{k}, values{k})]; %#ok<AGROW>
        check_rows(name, source(1), names{k}, numel(source(end).values));
    end
    if ~isempty(matrices)
        if ~isempty(source)
            check_rows(name, source(1), names{matrices}, size(values{matrices}, 1));
        end
        source = [source, curve_columns(name, real_array(name, values{matrices}), locations)];
    end
end

function check_rows(name, first, other, rows)
    if rows ~= numel(first.values)
        refuse('%s: ''%s'' has %d rows, but ''%s'' has %d.', name, first.name, numel(first.values), other, rows);
    end
end

function [names, values] = fields_of(name, value)
    if isa(value, 'timetable')
        value = timetable2table(value);
    end
    if isa(value, 'table')
        names = value.Properties.VariableNames;
        values = cellfun(@(field) value.(field), names, 'UniformOutput', false);
        if ~isempty(value.Properties.RowNames)
            names = [value.Properties.DimensionNames(1), names];
            values = [{value.Properties.RowNames}, values];
        end
    elseif isscalar(value)
        names = fieldnames(value);
        values = struct2cell(value);
    else
        names = fieldnames(value);
        values = cellfun(@(field) {value.(field)}, names, 'UniformOutput', false);
    end
    if isempty(names)
        refuse('%s has no columns.', name);
    end
end

function found = has_array(name, value)
    found = is_numbers(value);
    if ~found
        [~, values] = fields_of(name, value);
        found = any(are_matrices(values));
    end
end

function found = are_matrices(values)
% A vector is a column whichever way it lies, except that a row among single values is one curve.
    is_single = cellfun(@(value) is_text(value) || isscalar(value), values);
    if sum(~is_single) == 1 && any(is_single)
        found = cellfun(@(value) is_numbers(value) && size(value, 2) > 1, values);
    else
        found = cellfun(@(value) is_numbers(value) && ~isvector(value) && ~isempty(value), values);
    end
end

function array = real_array(name, value)
    if ~isreal(value) || ndims(value) > 3 || isempty(value)
        refuse('%s must hold real numbers, in at most three dimensions.', name);
    end
    array = full(double(value));
end

function columns = curve_columns(name, curves, locations)
% A column for each point, named by its location.
    if isempty(locations)
        locations = 1:size(curves, 2);
    end
    check_locations(name, curves, locations);
    columns = new_column(number_texts(locations)', num2cell(curves, 1));
end

function check_locations(name, curves, locations)
    points = size(curves, 2);
    if ~isnumeric(locations) || ~isreal(locations) || ~isvector(locations) || numel(locations) ~= points
        refuse('''locations'' must be %d numbers, one for each column of %s.', points, name);
    end
    steps = diff(double(locations));
    if ~all(isfinite(locations)) || ~(all(steps > 0) || all(steps < 0))
        refuse('''locations'' must be finite, and rise or fall throughout.');
    end
end

function column = new_column(name, values)
% With levels, the values are indices into them from 0. NaN is missing. Cell arrays make several columns.
    column = struct('name', name, 'values', values, 'levels', {{}}, 'ordered', false);
end

function column = make_column(source, name, values)
    if ischar(values) && size(values, 1) <= 1
        values = {values};
    elseif ischar(values) || isa(values, 'string')
        values = cellstr(values);
    elseif isa(values, 'datetime')
        values = iso_texts(values);
    elseif isa(values, 'duration')
        values = seconds(values);
    end
    if ~isvector(values) && ~isempty(values)
        refuse('%s: ''%s'' must be a vector.', source, name);
    end
    values = values(:);

    if isa(values, 'categorical')
        column = new_column(name, double(values) - 1);
        column.levels = categories(values);
        column.ordered = true;
    elseif iscell(values)
        column = cell_column(source, name, values);
    elseif islogical(values)
        words = {'false'; 'true'};
        column = text_column(name, words(values + 1));
    elseif isinteger(values) && any(abs(values) > flintmax())
        column = text_column(name, number_texts(values));
    elseif isnumeric(values) && isreal(values)
        column = new_column(name, full(double(values)));
    else
        refuse('%s: ''%s'' must hold real numbers or text.', source, name);
    end
end

function column = cell_column(source, name, cells)
    if iscellstr(cells) && all(cellfun('size', cells, 1) <= 1)
        column = text_column(name, cells);
        return
    end

    is_word = cellfun(@is_text, cells);
    is_blank = cellfun(@(entry) isempty(entry) || isa(entry, 'missing'), cells);
    is_number = cellfun(@(entry) is_numbers(entry) && isscalar(entry) && isreal(entry), cells);
    odd = find(~(is_word | is_blank | is_number), 1);
    if ~isempty(odd)
        refuse('%s: row %d of ''%s'' is not one number or text. Cell arrays need braces: struct(''a'', {cells}).', ...
               source, odd, name);
    end

    numbers = NaN(size(cells));
    numbers(is_number) = cellfun(@double, cells(is_number));
    if any(is_word & ~is_blank) || any(cellfun(@isinteger, cells) & abs(numbers) >= flintmax())
        texts = repmat({''}, size(cells));
        texts(is_word) = cellfun(@char, cells(is_word), 'UniformOutput', false);
        texts(~isnan(numbers)) = cellfun(@number_text, cells(~isnan(numbers)), 'UniformOutput', false);
        column = text_column(name, texts);
    else
        column = new_column(name, numbers);
    end
end

function column = text_column(name, texts)
% Empty text is missing, as it is for ismissing.
    present = ~cellfun('isempty', texts);
    column = new_column(name, NaN(numel(texts), 1));
    if any(present)
        [column.levels, ~, indices] = unique(texts(present));
        column.values(present) = indices - 1;
    end
end

function texts = iso_texts(times)
    known = times(~isnat(times));
    if all(known == dateshift(known, 'start', 'day'))
        times.Format = 'uuuu-MM-dd';
    else
        times.Format = 'uuuu-MM-dd''T''HH:mm:ss.SSSSSS';
    end
    if ~isempty(times.TimeZone) && any(times.Format == 'T')
        times.Format = [times.Format, 'xxx'];
    end
    texts = cellstr(times);
    texts(isnat(times)) = {''};
end

function texts = texts_of(column)
    present = ~isnan(column.values);
    texts = repmat({''}, size(column.values));
    if isempty(column.levels)
        texts(present) = number_texts(column.values(present));
    else
        texts(present) = column.levels(column.values(present) + 1);
    end
end

function inputs = order_levels(inputs, levels)
    if ~isstruct(levels)
        refuse('''levels'' must be a struct, such as struct(''dose'', {{''low'', ''high''}}).');
    end
    sources = fieldnames(inputs);
    sources = sources(structfun(@isstruct, inputs));
    for field = fieldnames(levels)'
        label = field{1};
        order = listed_texts('levels', levels, label);
        found = false;
        for k = 1:numel(sources)
            for index = find(strcmp({inputs.(sources{k}).name}, label))
                inputs.(sources{k})(index) = in_order(inputs.(sources{k})(index), order);
                found = true;
            end
        end
        if ~found
            refuse('''levels'' names ''%s'', which is no column of a struct or table that was given.', label);
        end
    end
end

function column = in_order(column, order)
    if numel(unique(order)) < numel(order)
        refuse('''levels'' lists a level of ''%s'' twice.', column.name);
    end
    texts = texts_of(column);
    present = find(~isnan(column.values));
    [listed, indices] = ismember(texts(present), order);
    if ~all(listed)
        refuse('''levels'' lacks ''%s'', which is a level of ''%s''.', texts{present(find(~listed, 1))}, column.name);
    end
    column.values(present) = indices - 1;
    column.levels = order;
    column.ordered = true;
end

function file = write_input(folder, name, source)
    if isstruct(source)
        file = fullfile(folder, [name, '.frame']);
        write_file(file, frame_header(source), [source.values]);
    elseif iscell(source)
        file = fullfile(folder, [name, '.mat']);
        variables = struct('curves', source{1}, 'location', source{2}); %#ok<NASGU>
        save(file, '-v6', '-struct', 'variables');
    else
        file = fullfile(folder, [name, '.npy']);
        write_file(file, npy_header(source), source);
    end
end

function bytes = frame_header(columns)
% Put together from pieces, since to_json is slow for the thousands of columns of a long curve.
    names = cellfun(@quoted, {columns.name}, 'UniformOutput', false);
    levels = repmat({''}, size(names));
    for k = find(~cellfun('isempty', {columns.levels}))
        levels{k} = [',"levels":', to_json(columns(k).levels), ',"ordered":', to_json(columns(k).ordered)];
    end
    pieces = [repmat({',{"name":'}, size(names)); names; levels; repmat({'}'}, size(names))];
    described = [pieces{:}];
    header = ['{"rows":', to_json(numel(columns(1).values)), ',"columns":[', described(2:end), ']}'];
    bytes = to_utf8(['mgrove-frame 1', newline(), header, newline()]);
end

function bytes = npy_header(array)
    shape = size(array);
    if isvector(array)
        shape = numel(array);
    end
    header = sprintf('{''descr'': ''<f8'', ''fortran_order'': True, ''shape'': (%s)}', sprintf('%d,', shape));

    % With the ten bytes before it, the padded header ends on a multiple of 64, as the format asks.
    padded = sprintf('%-117s\n', header);
    bytes = uint8([147, double('NUMPY'), 1, 0, numel(padded), 0, double(padded)]);
end

%% The child process

function executable = find_executable()
    named = path_of(getenv('MGROVE'));
    name = named;
    if isempty(name)
        name = 'mgrove';
    end

    candidates = {name};
    if isempty(fileparts(name))
        candidates = fullfile(strsplit(getenv('PATH'), pathsep()), name);
    end
    if ispc()
        candidates = [strcat(candidates, '.exe'), candidates];
    end
    found = find(isfile(candidates), 1);
    if isempty(found)
        problem = 'The mgrove executable is not on the PATH';
        if ~isempty(named)
            problem = sprintf('MGROVE is ''%s'', which is not a file', named);
        end
        error('mgrove:missing', ['%s. Get it as MarkovGrove''s docs/install.md describes, then name it with ', ...
                                 'setenv(''MGROVE'', ''/path/to/mgrove'').'], problem);
    end
    executable = candidates{found};
end

function status = run_tool(executable, words)
% Polls, because neither language can interrupt a blocking wait. The child is gone when this ends, however it ends.
    if is_octave()
        child = start_with_popen(executable, words);
    else
        child = start_with_java(executable, words);
    end
    stopper = onCleanup(@() stop_child(child));
    status = wait_for(child, Inf);
end

function status = wait_for(child, limit)
    started = tic();
    status = child.poll();
    while isempty(status) && toc(started) < limit
        pause(min(0.1, 0.002 + toc(started) / 20));
        status = child.poll();
    end
end

function stop_child(child)
    seconds_to_tidy_up = 5;
    if isempty(child.poll())
        child.terminate();
        if isempty(wait_for(child, seconds_to_tidy_up))
            child.kill();
            wait_for(child, seconds_to_tidy_up);
        end
    end
    child.close();
end

function child = start_with_popen(executable, words)
% The child's standard error is Octave's own, so progress shows as it comes.
    [to_child, from_child, pid] = popen2(executable, words);
    fclose(to_child);
    signals = SIG();
    child.poll = @() poll_popen(pid, from_child);
    child.terminate = @() kill(pid, signals.TERM);
    child.kill = @() kill(pid, signals.KILL);
    child.close = @() fclose(from_child);
end

function status = poll_popen(pid, from_child)
% Empty while the child runs. Its output is drained, since a full pipe would stall it.
    if isunix()
        fread(from_child);
        fclear(from_child);
    end
    [ended, code] = waitpid(pid, WNOHANG());
    if ended == 0
        status = [];
    elseif WIFSIGNALED(code)
        status = 128 + WTERMSIG(code);
    else
        status = WEXITSTATUS(code);
    end
end

function child = start_with_java(executable, words)
    command = javaObject('java.util.ArrayList');
    for word = [{executable}, words]
        command.add(javaObject('java.lang.String', word{1}));
    end
    builder = javaObject('java.lang.ProcessBuilder', command);

    % Java's working directory does not follow cd.
    builder.directory(javaObject('java.io.File', pwd()));
    builder.redirectErrorStream(true);
    try
        process = builder.start();
    catch problem
        error('mgrove:failed', '%s could not be started: %s', executable, strtok(problem.message, newline()));
    end
    process.getOutputStream().close();
    decoder = javaObject('java.io.InputStreamReader', process.getInputStream(), 'UTF-8');
    reader = javaObject('java.io.BufferedReader', decoder);

    child.poll = @() poll_java(process, reader);
    child.terminate = @() process.destroy();
    child.kill = @() process.destroyForcibly();
    child.close = @() reader.close();
end

function status = poll_java(process, reader)
% Empty while the child runs. Its progress is passed on, since a full pipe would stall it.
    status = [];
    if ~process.isAlive()
        status = double(process.exitValue());
    end
    try
        while reader.ready()
            fprintf('%s\n', char(reader.readLine()));
        end
    catch
        % Stopping a process closes its pipes, and then there is nothing more to show.
    end
end

%% The reply

function reply = read_reply(folder, executable, status)
    file = fullfile(folder, 'reply.json');
    if ~isfile(file)
        error('mgrove:failed', ['%s ended with status %d and no reply. It was killed, cannot run here, or is ', ...
                                'older than this function; see docs/install.md.'], executable, status);
    end
    reply = from_json(from_utf8(read_file(file)));
    if reply.protocol ~= 1
        error('mgrove:failed', '%s is version %s, and needs the mgrove.m of that version.', executable, reply.version);
    end
end

function raise_conditions(reply)
    backtrace = warning('query', 'backtrace');
    restorer = onCleanup(@() warning(backtrace.state, 'backtrace'));
    warning('off', 'backtrace');
    for k = 1:numel(reply.warnings)
        warning('mgrove:warning', '%s', reply.warnings{k});
    end
    if ~strcmp(reply.status, 'done')
        message = reply.error;
        if isempty(message)
            message = ['mgrove ', reply.status, '.'];
        end
        error(['mgrove:', reply.status], '%s', message);
    end
end

function print_findings(reply)
    is_new = cellfun('isempty', cellfun(@(note) strfind(reply.text, note), reply.notes, 'UniformOutput', false));
    lines = [reply.notes(is_new); {deblank(reply.text)}];
    fprintf('%s\n', lines{:});
end

function result = read_result(folder, reply)
    result = struct('text', reply.text, 'warnings', {reply.warnings}, 'notes', {reply.notes}, 'folder', '');
    result.summary = reply.summary;
    is_kept = ~isempty(reply.folder) && ~isfolder(fullfile(folder, 'results'));
    if is_kept
        result.folder = reply.folder;
    end
    for k = 1:numel(reply.tables)
        result.(reply.tables{k}) = read_frame(fullfile(folder, 'tables', [reply.tables{k}, '.frame']));
    end
end

function frame = read_frame(file)
    bytes = read_file(file);
    line_ends = find(bytes == 10, 2);
    header = from_json(from_utf8(bytes(line_ends(1) + 1:line_ends(2) - 1)));
    described = header.columns;
    if isstruct(described)
        described = num2cell(described);
    end
    numbers = reshape(typecast(bytes(line_ends(2) + 1:end), 'double'), header.rows, numel(described));

    names = cellfun(@(column) column.name, described', 'UniformOutput', false);
    columns = cellfun(@decode_column, described', num2cell(numbers, 1), 'UniformOutput', false);
    if is_octave()
        frame = struct();
        for k = 1:numel(names)
            frame.(names{k}) = columns{k};
        end
    else
        frame = table(columns{:}, 'VariableNames', names);
    end
end

function values = decode_column(described, values)
    if isfield(described, 'levels')
        values = texts_of(struct('values', values, 'levels', {described.levels}));
    elseif isfield(described, 'type') && strcmp(described.type, 'boolean') && ~any(isnan(values))
        values = logical(values);
    end
end

%% JSON. The built-in functions round numbers, and change the names that are not identifiers.

function json = to_json(value)
    if is_text(value)
        json = quoted(char(value));
    elseif ischar(value) || isa(value, 'string') || isa(value, 'categorical')
        json = to_json(cellstr(value));
    elseif isa(value, 'containers.Map')
        json = json_object(keys(value), values(value));
    elseif iscell(value)
        json = ['[', strjoin(cellfun(@to_json, value(:)', 'UniformOutput', false), ','), ']'];
    elseif ~isstruct(value) && ~(is_numbers(value) && isreal(value))
        refuse('An option cannot take this %s; give text, real numbers, true or false.', class(value));
    elseif isempty(value)
        json = 'null';
    elseif ~isscalar(value)
        json = to_json(num2cell(value));
    elseif isstruct(value)
        json = json_object(fieldnames(value), struct2cell(value));
    elseif islogical(value)
        json = mat2str(value);
    elseif isfinite(value)
        json = number_text(value);
    else
        json = quoted(lower(number_text(value)));
    end
end

function json = json_object(names, entries)
    members = cellfun(@(name, entry) [quoted(name), ':', to_json(entry)], names(:)', entries(:)', ...
                      'UniformOutput', false);
    json = ['{', strjoin(members, ','), '}'];
end

function json = quoted(plain)
    codes = double(plain);
    special = codes < 32 | plain == '"' | plain == '\';
    if any(special)
        pieces = num2cell(plain);
        pieces(special) = arrayfun(@(code) sprintf('\\u%04x', code), codes(special), 'UniformOutput', false);
        plain = [pieces{:}];
    end
    json = ['"', plain, '"'];
end

function texts = number_texts(numbers)
% With no more digits than give each number back, so that 0.1 stays 0.1.
    numbers = numbers(:);
    if isa(numbers, 'uint64')
        texts = printed('%u', numbers);
    elseif isinteger(numbers)
        texts = printed('%d', numbers);
    else
        texts = cell(size(numbers));
        inexact = true(size(numbers));
        precisions = 15:17;
        if isa(numbers, 'single')
            precisions = 7:9;
        end
        for precision = precisions
            texts(inexact) = printed(sprintf('%%.%dg', precision), numbers(inexact));
            inexact(inexact) = str2double(texts(inexact)) ~= numbers(inexact);
        end
    end
end

function texts = printed(pattern, numbers)
    texts = regexp(sprintf([pattern, ' '], numbers), '\S+', 'match');
    texts = reshape(texts(1:numel(numbers)), [], 1);
end

function digits = number_text(number)
    digits = char(number_texts(number));
end

function value = from_json(json)
% For the tool's own JSON, which is well formed: so commas and colons say nothing, and are skipped.
    tokens = regexp(json, '"[^"\\]*+(?:\\.[^"\\]*+)*+"|[\[\]{}]|[^\s,:"\[\]{}]++', 'match');
    kinds = cellfun(@(token) token(1), tokens);
    items = num2cell(str2double(tokens));
    items(kinds == 'n') = {[]};
    items(kinds == 't') = {true};
    items(kinds == 'f') = {false};
    [distinct, ~, indices] = unique(tokens(kinds == '"'));
    distinct = cellfun(@unquoted, distinct, 'UniformOutput', false);
    items(kinds == '"') = distinct(indices);

    % Finished values lie on a stack, and a closing bracket replaces those since its opening by their container.
    stack = cell(size(items));
    top = 0;
    openings = [];
    previous = 0;
    for bracket = find(ismember(kinds, '[]{}'))
        count = bracket - previous - 1;
        stack(top + (1:count)) = items(previous + (1:count));
        top = top + count;
        previous = bracket;
        if any(kinds(bracket) == '[{')
            openings(end + 1) = top + 1; %#ok<AGROW>
        else
            stack{openings(end)} = container_of(kinds(bracket), stack(openings(end):top)');
            top = openings(end);
            openings(end) = [];
        end
    end
    value = stack{1};
end

function value = container_of(bracket, members)
    if bracket == '}'
        value = object_of(members(1:2:end), members(2:2:end));
    elseif isempty(members)
        value = cell(0, 1);
    elseif all(cellfun('isclass', members, 'double') & cellfun('prodofsize', members) == 1)
        value = vertcat(members{:});
    elseif all(cellfun('isclass', members, 'struct') & cellfun('prodofsize', members) == 1) && same_fields(members)
        value = vertcat(members{:});
    else
        value = members;
    end
end

function value = object_of(names, entries)
    if all(cellfun(@isvarname, names))
        value = cell2struct(entries(:), names(:), 1);
    else
        value = containers.Map(names, entries, 'UniformValues', false);
    end
end

function same = same_fields(structs)
    names = cellfun(@fieldnames, structs, 'UniformOutput', false);
    same = all(cellfun('prodofsize', names) == numel(names{1})) && ...
           all(strcmp(vertcat(names{:}), repmat(names{1}, numel(names), 1)));
end

function plain = unquoted(token)
    plain = token(2:end - 1);
    if isempty(plain)
        plain = '';
    elseif any(plain == '\')
        [escapes, between] = regexp(plain, '(?:\\u[0-9a-fA-F]{4})++|\\.', 'match', 'split');
        pieces = [between; cellfun(@unescaped, escapes, 'UniformOutput', false), {''}];
        plain = [pieces{:}];
    end
end

function plain = unescaped(escape)
% A run of \uXXXX is decoded whole, since a character may take two of them.
    if escape(2) == 'u'
        units = uint16(sscanf(strrep(escape, '\u', ' '), '%x'));
        plain = native2unicode(typecast(units', 'uint8'), 'UTF-16LE');
    else
        meanings = [char([8, 12, 10, 13, 9]), '"\/'];
        plain = meanings(escape(2) == 'bfnrt"\/');
    end
end

%% Files and text

function make_private_folder(folder)
    if is_octave()
        mask = umask(77);
        [made, message] = mkdir(folder);
        umask(mask);
    else
        [made, message] = mkdir(folder);
        entry = javaObject('java.io.File', folder);
        entry.setExecutable(false, false);
        entry.setExecutable(true, true);
    end
    if ~made
        error('mgrove:failed', 'Cannot make the temporary folder %s: %s', folder, message);
    end
end

function remove_folder(folder)
    if is_octave()
        confirm_recursive_rmdir(false, 'local');
    end
    if isfolder(folder)
        rmdir(folder, 's');
    end
end

function write_file(file, bytes, numbers)
    [stream, closer] = open_file(file, 'w'); %#ok<ASGLU>
    fwrite(stream, bytes, 'uint8');
    fwrite(stream, numbers, 'double');

    % Seeking flushes, and so finds a full disk.
    if fseek(stream, 0, 'eof') ~= 0 || ftell(stream) ~= numel(bytes) + 8 * numel(numbers)
        error('mgrove:failed', 'Cannot write %s; is the disk full?', file);
    end
end

function bytes = read_file(file)
    [stream, closer] = open_file(file, 'r'); %#ok<ASGLU>
    bytes = fread(stream, Inf, '*uint8')';
end

function [stream, closer] = open_file(file, mode)
    [stream, message] = fopen(file, mode, 'ieee-le');
    if stream < 0
        error('mgrove:failed', 'Cannot open %s: %s', file, message);
    end
    closer = onCleanup(@() fclose(stream));
end

function bytes = to_utf8(characters)
% Octave's characters are the bytes of UTF-8 already; MATLAB's are UTF-16.
    try
        bytes = unicode2native(characters, 'UTF-8');
    catch
        refuse('A label or an option is not valid UTF-8; convert it with native2unicode.');
    end
end

function characters = from_utf8(bytes)
    characters = native2unicode(bytes, 'UTF-8');
end

function refuse(varargin)
    error('mgrove:refused', varargin{:});
end

function yes = is_octave()
    yes = exist('OCTAVE_VERSION', 'builtin') > 0;
end

function yes = is_text(value)
    yes = (ischar(value) && size(value, 1) <= 1) || (isa(value, 'string') && isscalar(value));
end

function yes = is_numbers(value)
    yes = isnumeric(value) || islogical(value);
end

function yes = is_result(value)
    yes = isstruct(value) && isscalar(value) && all(isfield(value, {'summary', 'folder', 'text'}));
end

function yes = is_tabular(value)
    yes = (isstruct(value) && ~is_result(value)) || isa(value, 'table') || isa(value, 'timetable');
end
