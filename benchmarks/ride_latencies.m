function ride_latencies(file, window)
% RIDE with a stimulus-locked component and a central one of unknown latency. It writes those to peer.txt.
addpath(getenv('RIDE_HOME'));
pkg('load', 'signal');
[data, EEG] = read_epochs(file);
cfg = struct('samp_interval', 1000 / EEG.srate, 'epoch_twd', 1000 * [EEG.xmin, EEG.xmax], 'prg', 0, 'bl', -1000 * EEG.xmin);
cfg.comp = struct('name', {{'s', 'c'}}, 'twd', {{[0 500], window}}, 'latency', {{0, 'unknown'}});
results = RIDE_call(permute(data, [2 1 3]), RIDE_cfg(cfg));
dlmwrite('peer.txt', results.latency_c(:));
end
