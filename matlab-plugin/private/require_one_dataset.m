function require_one_dataset(EEG)
% REQUIRE_ONE_DATASET  Like REQUIRE_DATASET, for a function that takes no more than one.
require_dataset(EEG);
if numel(EEG) > 1
  error('erpsep:data', 'This takes one dataset at a time. Select one, or loop over them.');
end
end
