function cells = read_cells(file)
% A CSV file without quotes, as text. The header is the first row.
    lines = strsplit(strtrim(fileread(file)), "\n")';
    rows = cellfun(@(line) ostrsplit(strtrim(line), ','), lines, 'UniformOutput', false);
    cells = vertcat(rows{:});
end
