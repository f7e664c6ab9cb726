function assert_like_tool(result, flags)
% Runs the tool on the command line, and demands every cell of every table that it writes in the result.
    folder = tempname(pwd());
    [status, output] = system(sprintf('"$MGROVE" %s --no-report --out "%s" 2>&1', flags, folder));
    assert(status == 0, '%s', output);

    files = glob(fullfile(folder, '*.csv'));
    assert(~isempty(files));
    for file = files'
        [~, name] = fileparts(file{1});
        cells = read_cells(file{1});
        assert(fieldnames(result.(name))', cells(1, :));
        for k = 1:size(cells, 2)
            assert_column(result.(name).(cells{1, k}), cells(2:end, k));
        end
    end
end

function assert_column(column, written)
    if iscell(column)
        assert(all(strcmp(column, written) | (cellfun('isempty', column) & cellfun('isempty', written))));
    elseif islogical(column)
        assert(column, ismember(written, {'true', '1'}));
    else
        assert(column, reshape(str2double(written), [], 1));
    end
end
