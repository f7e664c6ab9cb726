function folders = temporary_folders()
% Those that mgrove has made and not removed.
    folders = glob(fullfile(tempdir(), 'oct-*'));
end
