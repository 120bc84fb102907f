function output = command_line(varargin)
% COMMAND_LINE  Runs the plugin's jar from the shell, and returns what it printed.
% Java's optimising compiler would take longer than these small runs.
words = [{fullfile(getenv('JAVA_HOME'), 'bin', 'java'), '-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', ...
          '-jar', fullfile(getenv('ERPSEP_PLUGIN'), 'erpsep.jar')}, varargin];
[status, output] = system([sprintf('"%s" ', words{:}) '2>&1']);
assert(status == 0, 'the command failed: %s', output);
end
