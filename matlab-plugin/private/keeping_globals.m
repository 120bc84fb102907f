function keeping_globals(action)
% KEEPING_GLOBALS  Changes Java's class path without loss. MATLAB's javaaddpath and javarmpath clear
% the globals, in which EEGLAB keeps every dataset, and perhaps the base workspace too.
names = who('global');
values = cellfun(@global_value, names, 'UniformOutput', false);
in_base = evalin('base', 'whos');
locals = {in_base(~[in_base.global]).name};
held = cellfun(@(name) evalin('base', name), locals, 'UniformOutput', false);
failure = [];
try
  action();
catch cause
  failure = cause;
end
for i = 1:numel(names)
  global_value(names{i}, values{i});
end
for name = {in_base([in_base.global]).name}
  evalin('base', ['global ' name{1}]);
end
for i = find(~ismember(locals, evalin('base', 'who')))
  assignin('base', locals{i}, held{i});
end
if ~isempty(failure)
  rethrow(failure);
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
