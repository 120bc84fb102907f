function names = method_names()
% METHOD_NAMES  Of every method, as the plugin lists them.
names = regexp(evalc('erpsep()'), '^  (\w+) ', 'tokens', 'lineanchors');
names = [names{:}];
assert(numel(names) > 15);
end
