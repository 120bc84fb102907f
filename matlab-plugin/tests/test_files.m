function test_files()
% However a dataset is stored, both doors give the result of the same data in a plain file.
plain = demo_dataset();
plain.data = single(round(plain.data));
expected = erpsep(plain.data, 'method', 'maxsnr', 'srate', 128, 'xmin', plain.xmin, 'trials', 1:2:80);
[plain.event(3:4:end).type] = deal('other');
plain.epoch = [];
plain.etc = struct('short', ['ab'; 'cd'], 'sparse', sparse([1 0; 0 2]), 'complex', 1i, 'logical', true, ...
                   'text', char([195 188 228 184 173]), 'nested', {{uint32(7), {}, ''}});

check('v6', plain, 'target', expected);
check('v7', plain, 'TARGET', expected);
check('v7', rmfield(plain, {'times', 'reject', 'urevent', 'etc', 'chanlocs', 'history', 'nbchan', 'icaweights', 'xmax'}), 'target', expected);
for class_name = {'double', 'int16', 'int32'}
  check('v7', setfield(plain, 'data', cast(plain.data, class_name{1})), 'target', expected);
end
EEG = setfield(plain, 'data', plain.data(:, :));
[EEG.nbchan, EEG.pnts, EEG.trials, EEG.srate] = deal(uint8(19), int16(128), int64(80), uint16(128));
[EEG.icaweights, EEG.icasphere, EEG.icachansind] = deal(ones(3, 40), 1, [7 99]);
check('v6', EEG, 'target', expected);
EEG = plain;
[EEG.event(1:4:end).type] = deal('S  1');
latencies = num2cell([EEG.event.latency] + 0.3);
[EEG.event.latency] = latencies{:};
check('v7', EEG, 's1', expected);
[EEG.event(1:4:end).type] = deal(uint8(11));
check('v7', EEG, '11', expected);
EEG = setfield(plain, 'event', []);
EEG.epoch = repmat(struct('eventtype', {{'early', 'target'}, 'other'}, 'eventlatency', {{-90, 0}, 0}), 1, 40);
check('v7', EEG, 'target', expected);
end

function check(version, EEG, type, expected)
folder = fullfile(pwd(), ['a b ' char([195 188])]);
[~] = mkdir(folder);
save(['-' version], fullfile(folder, 'in.set'), 'EEG');
command_line('run', 'maxsnr', fullfile(folder, 'in.set'), '--events', type, '-o', fullfile(folder, 'out.set'), '--overwrite');
written = load(fullfile(folder, 'out.set'), '-mat');
for result = {written.EEG, pop_erpsep(EEG, 'method', 'maxsnr', 'events', type)}
  assert_near(result{1}.icaweights, expected, 1e-9);
  assert(result{1}.data, EEG.data);
  if isfield(EEG, 'etc')
    assert(isequal(rmfield(result{1}.etc, setdiff(fieldnames(result{1}.etc), fieldnames(EEG.etc))), EEG.etc));
  end
end
end
