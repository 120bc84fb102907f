function args = name_value_pairs(args)
% NAME_VALUE_PAIRS  Checks that arguments come as names and values that Java can be given.
if mod(numel(args), 2) ~= 0 || ~iscellstr(args(1:2:end))
  error('erpsep:option', 'Options come in pairs of a name and a value, such as ''window'', [0 800].');
end
for i = 2:2:numel(args)
  value = args{i};
  if isnumeric(value) || islogical(value)
    args{i} = full(double(value));
  elseif ~ischar(value) && ~iscell(value)
    error('erpsep:option', 'Option %s must be numbers, text, or a cell array of them.', args{i - 1});
  end
end
end
