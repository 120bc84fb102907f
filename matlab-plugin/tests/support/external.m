function folder = external(variable, folder)
% EXTERNAL  The folder that an environment variable names, or a default; skips the test without it.
if ~isempty(getenv(variable))
  folder = getenv(variable);
end
if ~exist(folder, 'dir')
  error('test:skip', '%s is absent; set %s', folder, variable);
end
end
