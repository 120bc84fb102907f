function loaded = load_jar()
% LOAD_JAR  Puts the jar on this process's class path if need be, and says whether it is usable.
% Each parfor worker is a process of its own, so this is asked before every call.
persistent hopeless
loaded = false;
if ~isempty(hopeless) || ~usejava('jvm')
  return;
end
if isempty(loaded_version())
  add_keeping_globals(jar_file());
end
loaded = strcmp(loaded_version(), plugin_version());
if ~loaded
  hopeless = true;
end
end

function version = loaded_version()
try
  version = char(javaMethod('version', 'org.erpsep.bridge.Bridge'));
catch
  version = '';
end
end

function add_keeping_globals(jar)
% MATLAB's javaaddpath clears globals, and EEGLAB keeps every dataset in them.
names = who('global');
values = cellfun(@global_value, names, 'UniformOutput', false);
in_base = evalin('base', 'whos');
try
  javaaddpath(jar);
catch cause
  fprintf('ERPsep: Java cannot run inside this process (%s).\n', strtrim(cause.message));
end
for i = 1:numel(names)
  global_value(names{i}, values{i});
end
for name = {in_base([in_base.global]).name}
  evalin('base', ['global ' name{1}]);
end
end

function erpsep_value = global_value(erpsep_name, erpsep_value)
% Gets or sets a global. The long names keep these variables clear of the user's.
eval(['global ' erpsep_name]);
if nargin == 2
  eval([erpsep_name ' = erpsep_value;']);
else
  erpsep_value = eval(erpsep_name);
end
end
