function test_ica()
% Our ICAs against EEGLAB's own, and as a replacement for a call of runica.
file = public_file('recordings', 'eeglab_data_epochs_ica.set');
start_eeglab();
EEG = pop_loadset(file);
data = double(EEG.data(:, :));
% EEGLAB's own functions take a minute on all channels.
if ~is_long()
  data = data(1:3:end, :);
end
data = data - mean(data, 2);
[weights, sphere] = erpsep(data, 'method', 'jade');
evalc('theirs = jader(data);');
assert(worst_match(weights * sphere * data, theirs * data) > 0.999);

[weights, sphere] = erpsep(data, 'method', 'infomax', 'extended', 'off');
evalc('[their_weights, their_sphere] = runica(data, ''extended'', 0, ''rndreset'', ''no'');');
assert(worst_match(weights * sphere * data, their_weights * their_sphere * data) > 0.98);

rand('state', 1);
sources = log(rand(4, 8000) ./ rand(4, 8000));
mixed = (rand(7, 4) - 0.5) * sources;
for extended = [0 1]
  [weights, sphere] = erpsep(mixed, 'method', 'infomax', 'extended', extended, 'pca', 4);
  evalc('[their_weights, their_sphere] = runica(mixed, ''extended'', extended, ''pca'', 4);');
  assert(size(weights * sphere), size(their_weights * their_sphere));
  assert(worst_match(weights * sphere * mixed, their_weights * their_sphere * mixed) > 0.999);
end
assert(size(erpsep(data, 'method', 'infomax', 'pca', 0, 'tolerance', 0.1)), size(data, 1) * [1 1]);
assert(size(erpsep(data, 'method', 'infomax', 'pca', 5)), [5 size(data, 1)]);
end

function worst = worst_match(ours, theirs)
worst = min(max(abs(corr(ours', theirs'))));
fprintf('The worst match is %.5f.\n', worst);
end
