function absent = ismissing(value)
% ISMISSING  As MATLAB has it for a "string".
absent = isempty(value.text);
end
