function test_study_sources()
% A STUDY's design chooses the datasets, and ERPLAB's ALLERP may stand for ALLEEG.
sets = arrayfun(@(s) erpsep_example(s, 'study'), 1:6);
options = {'events', 'target', 'versus', 'standard', 'window', [50 700]};
STUDY = struct('datasetinfo', struct('subject', {sets.subject}, 'group', {sets.group}, 'index', num2cell(1:6)), 'currentdesign', 2);
everyone = struct('cases', struct('value', {{sets.subject}}), 'include', {{}}, ...
                  'variable', struct('label', {'group', 'load'}, 'value', {{'control', 'patient'}, {'high'}}, 'vartype', 'categorical'));
STUDY.design = [everyone, everyone];
STUDY.design(2).cases.value = {sets([1 2 4 6]).subject};
evalc('result = pop_erpsep_group(STUDY, sets, options{:});');
assert({result.subjects.subject}, {sets([1 2 4 6]).subject});
assert(any(~cellfun('isempty', strfind(result.warnings, 'dataset 3 (S3), dataset 5 (S5)'))));
STUDY.design(2).variable(1).value = {{'patient'}};
evalc('result = pop_erpsep_group(STUDY, sets, options{:});');
assert({result.subjects.subject}, {sets([2 4 6]).subject});

ALLERP = arrayfun(@as_erpset, sets);
evalc('result = pop_erpsep_group([], ALLERP, ''events'', ''B1'', ''versus'', ''standard'', ''window'', [50 700], ''baseline'', ''off'');');
assert(result.summary.subjects, 6);
point = result.points(1);
waves = mean(cat(4, ALLERP.bindata), 4);
inside = sets(1).times > point.start_ms - 0.01 & sets(1).times < point.end_ms + 0.01;
channel = strcmp({sets(1).chanlocs.labels}, point.channel);
assert_near(point.effect_uv, mean(waves(channel, inside, 1) - waves(channel, inside, 2)), 1e-4);
end
