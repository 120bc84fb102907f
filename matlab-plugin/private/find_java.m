function java_program = find_java()
% FIND_JAVA  The Java of a child process: ERPSEP_JAVA, or that of JAVA_HOME, the PATH or MATLAB.
name = 'java';
if ispc()
  name = 'java.exe';
end
candidates = {getenv('ERPSEP_JAVA')};
if isempty(candidates{1})
  folders = [{fullfile(getenv('JAVA_HOME'), 'bin')}, strsplit(getenv('PATH'), pathsep()), ...
             {fullfile(matlabroot(), 'sys', 'java', 'jre', computer('arch'), 'jre', 'bin')}];
  folders = folders(~cellfun('isempty', folders) & ~strcmp(folders, 'bin'));
  candidates = cellfun(@(folder) fullfile(folder, name), folders, 'UniformOutput', false);
end
for candidate = candidates
  if exist(candidate{1}, 'file') == 2
    java_program = candidate{1};
    return;
  end
end
error('erpsep:java', ['No Java was found. Install Java 8 or later, and put it on the PATH or ' ...
                      'name it with setenv(''ERPSEP_JAVA'', ''/path/to/java'').']);
end
