function [Y, design] = read_gait()
% The curves and labels of examples/gait.csv, read without the tool.
    cells = read_cells('examples/gait.csv');
    Y = str2double(cells(2:end, 4:end));
    design = struct('group', {cells(2:end, 2)}, 'sex', {cells(2:end, 3)});
end
