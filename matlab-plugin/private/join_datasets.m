function joined = join_datasets(datasets)
% JOIN_DATASETS  The samples and events of several datasets, end to end, for one decomposition.
joined = datasets(1);
parts = cell(1, numel(datasets));
events = struct('type', {}, 'latency', {});
offset = 0;
for i = 1:numel(datasets)
  one = with_samples(datasets(i));
  if ~isequal(layout(one), layout(datasets(1)))
    error('erpsep:data', ['Dataset "%s" differs from "%s" in its channels, rate or epoch limits, so ' ...
                          'they cannot be concatenated. Make them alike, or turn concatcond off.'], ...
          one.setname, joined.setname);
  end
  parts{i} = one.data(:, :);
  events(end + 1) = struct('type', 'boundary', 'latency', offset + 0.5); %#ok<AGROW>
  if all(isfield(one.event, {'type', 'latency'})) && ~isempty(one.event)
    latencies = arrayfun(@(event) double(event.latency) + offset, one.event(:)', 'UniformOutput', false);
    events = [events, struct('type', {one.event.type}, 'latency', latencies)]; %#ok<AGROW>
  end
  offset = offset + size(parts{i}, 2);
end
joined.data = [parts{:}];
joined.event = events;
if joined.trials > 1
  joined.trials = offset / joined.pnts;
else
  joined.pnts = offset;
end
end

function key = layout(EEG)
key = {EEG.nbchan, EEG.srate, (EEG.trials > 1) * [EEG.pnts, round(EEG.xmin * EEG.srate)]};
if isfield(EEG.chanlocs, 'labels')
  key = [key, lower({EEG.chanlocs.labels})];
end
end
