"""`/mob form`: the job aid's paper forms, checked and given as PDFs."""
