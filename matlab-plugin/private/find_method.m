function method = find_method(name)
% FIND_METHOD  The declaration of one method. Java words the refusal of an unknown name.
description = describe();
if ~ischar(name) || ~any(strcmpi(name, {description.methods.name}))
  parsed = call_java(struct('action', 'parse', 'options', {name_value_pairs({'method', name})}), [], '');
  name = parsed.arguments.method;
end
method = description.methods(strcmpi(name, {description.methods.name}));
end
