function test_cancel()
% Ctrl-C stops Java and leaves no file, with either launcher. Progress is printed until then.
for launcher = {'inprocess', 'child'}
  write_text('slow.m', sprintf(['addpath(getenv(''ERPSEP_PLUGIN''));\n' ...
    'erpsep(single(randn(48, 300, 20)), ''method'', ''regbss'', ''lambda'', 0:0.0002:0.9, ''launcher'', ''%s'');\n' ...
    'disp(''finished'');\n'], launcher{1}));
  write_text('slow.log', '');
  pid = system('exec octave-cli --norc --no-history slow.m > slow.log 2>&1', false, 'async');
  started = tic();
  while isempty(strfind(fileread('slow.log'), 'Lambda sweep')) && toc(started) < 30
    pause(0.1);
  end
  assert(numel(temporary_folders()), 1);
  kill(pid, 2);
  waitpid(pid);
  output = fileread('slow.log');
  assert(~isempty(strfind(output, 'Lambda sweep')) && isempty(strfind(output, 'finished')), output);
  assert(isempty(temporary_folders()));
  [~, running] = system('ls -l /proc/[0-9]*/cwd 2> /dev/null | grep -F "$TMPDIR/"');
  assert(isempty(running));
end
end
