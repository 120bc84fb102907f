function run_test(name)
% RUN_TEST  Runs one test file against the plugin in ERPSEP_PLUGIN, and says how it ended.
addpath(fileparts(fileparts(mfilename('fullpath'))));
addpath(getenv('ERPSEP_PLUGIN'));
try
  feval(name);
  assert(isempty(temporary_folders()), 'a temporary folder was left behind');
  fprintf('\nPASSED %s\n', name);
catch failure
  if strcmp(failure.identifier, 'test:skip')
    fprintf('\nSKIPPED: %s\n', failure.message);
  else
    fprintf('\nFAILED: %s\n', failure.message);
    for frame = failure.stack(:)'
      fprintf('  in %s, line %d\n', frame.name, frame.line);
    end
  end
end
fflush(stdout);
end
