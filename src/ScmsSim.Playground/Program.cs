// The worker calls Bridge, so there is nothing to start.
return;
