function trials = iica_with_runica(trials, window, rounds)
% IICA_WITH_RUNICA  Iterative ICA around EEGLAB's runica, for trials x samples in blocks of ten.
trials = trials - mean(trials, 2);
for round = 1:rounds
  template = mean(trials(:, window))';
  for members = reshape(randperm(size(trials, 1)), 10, [])
    [weights, sphere] = runica(trials(members, :), 'extended', 1, 'verbose', 'off');
    sources = weights * sphere * trials(members, :);
    sources(abs(corr(sources(:, window)', template)) < 0.15, :) = 0;
    trials(members, :) = (weights * sphere) \ sources;
  end
end
end
