"""Homework: a page of tasks for each student on a roster, and marking what comes back."""
