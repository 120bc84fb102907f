function version = eegplugin_erpsep(fig, try_strings, catch_strings)
% EEGPLUGIN_ERPSEP  Adds the submenu Tools > ERPsep. EEGLAB calls it at start-up.
%
% Example:
%   version = eegplugin_erpsep();
%
% See also POP_ERPSEP, ERPSEP.

version = ['erpsep' plugin_version()];
if nargin < 3
  return;
end

% Loading the jar can unlink the globals of EEGLAB's own function, which is our caller.
variables = evalin('caller', 'whos');
try
  description = describe();
  failure = '';
catch cause
  failure = cause.message;
end
for name = {variables([variables.global]).name}
  evalin('caller', ['global ' name{1}]);
end

menu = uimenu(findobj(fig, 'tag', 'tools'), 'label', 'ERPsep', 'tag', 'erpsep', ...
              'separator', 'on', 'userdata', 'startup:off;study:on');
if ~isempty(failure)
  fprintf(2, 'ERPsep cannot start: %s\n', failure);
  uimenu(menu, 'label', 'ERPsep cannot start: show why', 'userdata', 'study:on', ...
         'callback', 'erpsep_doctor();');
  return;
end

% The pop_ functions write the dataset's history themselves. So the callbacks store the
% dataset, and leave EEGLAB's closing string only the errors to handle.
store = '[ALLEEG, EEG, CURRENTSET] = eeg_store(ALLEEG, EEG, CURRENTSET);';
offer = ['[ALLEEG, EEG, CURRENTSET] = pop_newset(ALLEEG, EEG, CURRENTSET, ' ...
         '''study'', ~isempty(STUDY) + 0);'];
callback = @(call, keep) [try_strings.no_check call ...
  ' if ~isempty(LASTCOM), eegh(LASTCOM); ' keep ' eegh(''' strrep(keep, '''', '''''') ''');' ...
  ' eeglab(''redraw''); end; LASTCOM = '''';' catch_strings.add_to_hist];

previous_kind = description.methods(1).kind;
for method = description.methods
  call = ['[EEG, LASTCOM] = pop_erpsep(EEG, ''' method.name ''');'];
  item = uimenu(menu, 'label', method.title, 'tag', ['erpsep_' method.name], ...
                'userdata', 'startup:off;study:on', 'callback', callback(call, store));
  if strcmp(method.kind, 'denoiser')
    set(item, 'userdata', 'startup:off;continuous:off;study:on', 'callback', callback(call, offer));
  end
  if ~strcmp(method.kind, previous_kind)
    set(item, 'separator', 'on');
  end
  previous_kind = method.kind;
end
uimenu(menu, 'label', 'Measure single trials', 'tag', 'erpsep_measure', 'separator', 'on', ...
       'userdata', 'startup:off', ...
       'callback', callback('[EEG, ~, LASTCOM] = pop_erpsep_measure(EEG);', store));
uimenu(menu, 'label', 'Report', 'tag', 'erpsep_report', 'userdata', 'startup:off', 'callback', ...
       [try_strings.no_check 'eegh(pop_erpsep_report(EEG)); LASTCOM = '''';' catch_strings.add_to_hist]);
uimenu(menu, 'label', 'Check the installation', 'tag', 'erpsep_doctor', 'separator', 'on', ...
       'userdata', 'study:on', 'callback', 'erpsep_doctor();');
end
