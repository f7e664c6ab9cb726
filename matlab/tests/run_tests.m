function run_tests()
% Runs every .tst file, in the scratch folder that .ci/matlab makes.
    warning('off', 'mgrove:warning');
    totals = [0, 0, 0];
    for file = glob(fullfile(fileparts(mfilename('fullpath')), '*.tst'))'
        [passed, tried, ~, ~, ~, skipped] = test(file{1}, 'quiet', stdout);
        assert(tried > 0, '%s has no tests.', file{1});
        totals = totals + [passed, tried - passed, skipped];
    end
    printf('%d passed, %d failed, %d skipped\n', totals);

    may_skip = isempty(getenv('MGROVE_NO_SKIPS'));
    exit(totals(1) == 0 || totals(2) > 0 || (totals(3) > 0 && ~may_skip));
end
