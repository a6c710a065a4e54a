"""The sheet for a day's reservation."""

from redispatch.authoring.form import Form

FORM = Form("For each quarter hour, choose whether the reservation is in place.")
