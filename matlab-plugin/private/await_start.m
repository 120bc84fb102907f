function await_start(folder, markers, program)
% AWAIT_START  Waits for one of some files, which show that a process has started, and gives up in time.
limit = str2double(getenv('ERPSEP_STARTUP_SECONDS'));
if ~(limit > 0)
  limit = 30;
end
started = tic();
while ~any(cellfun(@(name) exist(fullfile(folder, name), 'file'), markers))
  if toc(started) > limit
    if exist(fullfile(folder, 'pid'), 'file')
      posix_shell(sprintf('kill %d 2> /dev/null', str2double(fileread(fullfile(folder, 'pid')))));
    end
    error('erpsep:java', '%s did not start within %g seconds. %s Or set ERPSEP_STARTUP_SECONDS to a longer limit.', ...
          program, limit, temporary_advice('a local folder with a plain name'));
  end
  pause(0.005);
end
end
