function ERP = as_erpset(EEG)
% AS_ERPSET  The averages of an example dataset, as ERPLAB holds them.
types = {EEG.event(~strcmp({EEG.event.type}, 'rt')).type};
rare = strcmp(types, 'target');
ERP = struct('erpname', EEG.subject, 'subject', '', 'srate', EEG.srate, 'xmin', EEG.xmin, 'pnts', EEG.pnts, 'chanlocs', EEG.chanlocs, ...
             'bindata', double(cat(3, mean(EEG.data(:, :, rare), 3), mean(EEG.data(:, :, ~rare), 3))), ...
             'bindescr', {{'target ', 'standard '}}, 'ntrials', struct('accepted', [sum(rare), sum(~rare)]));
end
