dialog-back = Back
dialog-cancel = Cancel
dialog-done = Done
dialog-okay = OK.
dialog-understood = ✓ { $what }
dialog-warning = ⚠️ { $message }
dialog-which = { $doubt } Which do you mean?
dialog-tap-a-button = Please tap one of the buttons.
dialog-text-only = I need a typed answer or a button here.
dialog-stale = That question is behind us. Answer the latest one.
dialog-question-changed = Something has changed since I asked, so I did not use that answer. Your earlier ones are kept.
dialog-zone =
    <b>Which time zone are you in?</b>
    Tap one, or type a city or an offset such as <code>UTC+2</code>. I ask only once.

none = none
when-now = at once
when-manual = when you start it
when-full = when the list is full
when-never = no set time
