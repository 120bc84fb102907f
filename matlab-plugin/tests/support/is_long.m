function yes = is_long()
% IS_LONG  Whether to run whole sweeps, and not just a short part of each.
yes = ~isempty(getenv('ERPSEP_LONG'));
end
