"""`/mob form`: the job aid's paper forms, checked and made into PDFs."""
