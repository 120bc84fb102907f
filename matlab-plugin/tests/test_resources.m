function test_resources()
% A small heap sends the run to a child process, and many calls leak nothing.
setenv('JAVA_TOOL_OPTIONS', '-Xmx48m');
small = single(randn(8, 100, 20));
erpsep(small, 'method', 'maxsnr', 'launcher', 'inprocess');
setenv('JAVA_TOOL_OPTIONS', '');
assert(~isempty(strfind(evalc('erpsep(small, ''method'', ''maxsnr'');'), '20 trials of 100 samples')));
large = randn(32, 500, 400, 'single');
assert_error('erpsep:memory', '-Xmx\d+m', @() erpsep(large, 'method', 'maxsnr', 'launcher', 'inprocess'));
assert(~isempty(strfind(evalc('weights = erpsep(large, ''method'', ''maxsnr'');'), 'separate process')));
assert(size(weights), [32 32]);

for call = 1:60 + 160 * is_long()
  erpsep(small, 'method', 'maxsnr', 'verbose', 'off', 'launcher', 'inprocess');
  if mod(call, 10) == 0
    assert_error('erpsep:option', 'no channel', @() erpsep(small, 'channels', 99));
  end
  if call == 20
    before = resources();
  end
end
assert(all(resources() - before <= [0 0 2e6]));
end

function used = resources()
% Java's threads, the process's open files, and the bytes of live heap.
pause(0.3);
javaMethod('gc', 'java.lang.System');
runtime = javaMethod('getRuntime', 'java.lang.Runtime');
used = [javaMethod('activeCount', 'java.lang.Thread'), numel(readdir('/proc/self/fd')), ...
        double(runtime.totalMemory()) - double(runtime.freeMemory())];
end
