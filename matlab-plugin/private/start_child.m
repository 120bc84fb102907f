function start_child(folder, heap)
% START_CHILD  Starts Java on a request folder, with a heap in MB, and returns at once.
% The file "exited" appears there however Java ends.
java_command = sprintf('%s -Xmx%dm -cp %s org.erpsep.bridge.Bridge > log.txt 2>&1', ...
                       shell_quote(find_java()), heap, shell_quote(jar_file()));
if ispc()
  script = fullfile(folder, 'launch.bat');
  lines = {'@echo off', 'chcp 65001 > nul', 'cd /d "%~dp0"', java_command, 'type nul > exited & exit', ''};
  write_file(script, unicode2native(strjoin(lines, char([13 10])), 'UTF-8'), 'uint8');
  status = system(['start "" /b "' script '"']);
else
  status = system(['(cd ' shell_quote(folder) ' && { ' java_command '; : > exited; }) ' ...
                   '< /dev/null > /dev/null 2>&1 &']);
end
if status ~= 0
  error('erpsep:java', 'The shell could not start Java (status %d).', status);
end
end
