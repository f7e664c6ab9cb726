function restorer = use_executable(script)
% Puts a shell script in the tool's place while the restorer lives. In it, $TOOL is the real tool.
    tool = getenv('MGROVE');
    file = [tempname(pwd()), ' it''s $(a) tool'];
    stream = fopen(file, 'w');
    fprintf(stream, '#!/bin/sh\n%s\n', script);
    fclose(stream);

    setenv('TOOL', tool);
    setenv('MGROVE', file);
    system('chmod 700 "$MGROVE"');
    restorer = onCleanup(@() setenv('MGROVE', tool));
end
