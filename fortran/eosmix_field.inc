! Evaluates a listed field of any rank, and returns if no zone needs a reason. See eosmix_evaluate.inc.
if (present(reason)) then
  reason = ''
  if (any(shape(reason, c_int64_t) /= shape(status, c_int64_t))) list%misfit = 'reason'
end if
code = run(self, list, stat, errmsg)
if (code < 0) status = eosmix_invalid_input
if (code <= 0) return
if (code >= eosmix_invalid_input) then
  call report_zone(self, list, findloc(status >= eosmix_invalid_input, .true., kind=c_int64_t), code, stat, errmsg)
end if
