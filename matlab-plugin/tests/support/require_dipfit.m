function require_dipfit()
% REQUIRE_DIPFIT  Skips the test without DIPFIT, whose files EEGLAB's own functions read too.
if ~exist(fullfile(external('EEGLAB_HOME', fullfile(getenv('HOME'), 'eeglab')), 'plugins', 'dipfit', 'pop_dipfit_settings.m'), 'file')
  error('test:skip', 'DIPFIT is absent; put it in EEGLAB''s folder plugins/dipfit');
end
end
