function found = is_erpset(dataset)
% IS_ERPSET  Whether a struct is ERPLAB's ERP or ALLERP, and not an EEGLAB dataset.
found = isfield(dataset, 'bindata') && ~isfield(dataset, 'data');
end
