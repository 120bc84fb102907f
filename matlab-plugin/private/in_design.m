function [kept, note] = in_design(STUDY)
% IN_DESIGN  Which datasets the current design of a STUDY keeps, and a warning that names the others.
info = STUDY.datasetinfo;
kept = true(1, numel(info));
note = {};
designs = field_or(STUDY, 'design', []);
current = field_or(STUDY, 'currentdesign', 1);
if ~isstruct(designs) || current < 1 || current > numel(designs)
  return;
end
design = designs(current);
choices = [{'subject', field_or(field_or(design, 'cases', struct()), 'value', {})}, field_or(design, 'include', {})];
for variable = reshape(field_or(design, 'variable', []), 1, [])
  if ~strcmp(field_or(variable, 'vartype', ''), 'continuous')
    choices(end + 1:end + 2) = {variable.label, variable.value};
  end
end
for i = 1:2:numel(choices) - 1
  % A variable of single trials is no field of the datasets, and is left to the options.
  if ischar(choices{i}) && isfield(info, choices{i}) && ~isempty(choices{i + 1})
    values = arrayfun(@(one) num2str(one.(choices{i})), info(:)', 'UniformOutput', false);
    kept = kept & (cellfun('isempty', values) | ismember(values, levels(choices{i + 1})));
  end
end
if ~any(kept)
  error('erpsep:data', 'The current design of the STUDY keeps no dataset. Edit it, or give [] for the STUDY.');
elseif ~all(kept)
  note = {sprintf('Left out by the current design of the STUDY: %s. To use every dataset, give [] for the STUDY.', ...
                  strjoin(arrayfun(@(i) sprintf('dataset %d (%s)', i, info(i).subject), find(~kept), 'UniformOutput', false), ', '))};
end
end

function texts = levels(values)
% Merged levels are lists inside the list.
if ischar(values)
  texts = {values};
elseif iscell(values)
  texts = cellfun(@levels, values(:)', 'UniformOutput', false);
  texts = [{}, texts{:}];
else
  texts = arrayfun(@num2str, values(:)', 'UniformOutput', false);
end
end
