"""Wave spectra."""
