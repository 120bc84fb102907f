function texts = cellstr(value)
% CELLSTR  As MATLAB has it for a "string".
texts = {value.text};
end
