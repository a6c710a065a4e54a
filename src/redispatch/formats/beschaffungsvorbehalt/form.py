"""The sheet for a day's reservation."""

from redispatch.drafting.form import Form

FORM = Form("For each quarter hour, choose whether the reservation is in place.")
