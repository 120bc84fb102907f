function result = call_java(request, samples, launcher)
% CALL_JAVA  Has Java answer a request, and raises its refusal as an error.
% Bridge.java describes the files that pass between the two sides.
if isempty(launcher)
  launcher = getenv('ERPSEP_LAUNCHER');
end
if isempty(launcher)
  launcher = 'auto';
end
if ~ischar(launcher) || ~any(strcmpi(launcher, {'auto', 'inprocess', 'child'}))
  error('erpsep:option', 'The launcher must be ''auto'', ''inprocess'' or ''child''.');
end
in_process = ~strcmpi(launcher, 'child') && load_jar();
if strcmpi(launcher, 'inprocess') && ~in_process
  error('erpsep:java', 'This MATLAB cannot run Java 8 inside itself. Use the launcher ''child''.');
end

% In MB: room for the samples and the working copies of most methods.
heap = 512 + ceil(4 * numel(samples) * (3 + ~isa(samples, 'single')) / 2^20);
result = exchange(request, samples, in_process, heap);
for attempt = 1:3
  if ~isfield(result, 'error') || result.heap == 0 || strcmpi(launcher, 'inprocess')
    break;
  end
  heap = max(heap, result.heap);
  fprintf('ERPsep: running Java as a separate process, with a heap of %d MB.\n', heap);
  result = exchange(request, samples, false, heap);
end
if isfield(result, 'error')
  error(result.error, '%s', result.message);
end
end

function result = exchange(request, samples, in_process, heap)
folder = private_folder();
end_marker = fullfile(folder, 'exited');
if in_process
  end_marker = fullfile(folder, 'done');
end
% Also runs after an error or Ctrl-C, and is what cancels Java then.
cleanup = onCleanup(@() withdraw(folder, end_marker));
write_request(folder, request, samples);
if in_process
  javaMethod('start', 'org.erpsep.bridge.Bridge', folder);
else
  start_child(folder, heap);
end
write_file(fullfile(folder, 'started'), [], 'uint8');
wait_and_print(folder, end_marker);
if ~exist(fullfile(folder, 'done'), 'file')
  error('erpsep:java', 'Java ended without a result. It must be version 8 or later. It said: %s', ...
        strtrim(fileread(fullfile(folder, 'log.txt'))));
end
result = read_result(folder, samples);
end

function folder = private_folder()
folder = [tempname() '_erpsep'];
if is_octave()
  previous = umask(77);
  restore = onCleanup(@() umask(previous));
end
if ~mkdir(folder)
  error('erpsep:file', 'The temporary folder %s cannot be made. Set TMPDIR to a writable one.', folder);
end
if isunix() && ~is_octave()
  system(['chmod 700 ' shell_quote(folder)]);
end
end

function wait_and_print(folder, end_marker)
progress = fullfile(folder, 'progress.txt');
printed = 0;
started = tic();
while ~exist(end_marker, 'file')
  pause(min(0.1, max(0.002, toc(started) / 20)));
  if exist(progress, 'file')
    text = fileread(progress);
    fprintf('%s', text(printed + 1:end));
    printed = numel(text);
  end
end
end

function withdraw(folder, end_marker)
request = fullfile(folder, 'request.mat');
if is_octave()
  [~] = unlink(request);
  confirm_recursive_rmdir(false, 'local');
elseif exist(request, 'file')
  delete(request);
end
started = tic();
while exist(fullfile(folder, 'started'), 'file') && ~exist(end_marker, 'file') && toc(started) < 10
  pause(0.01);
end
% Windows keeps the folder until the child's shell has let go of it.
while ~rmdir(folder, 's') && toc(started) < 12
  pause(0.05);
end
end
