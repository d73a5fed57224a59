//! The form as one signal for each field, so that an edit wakes only what read the fields that it changed.

use std::{collections::BTreeMap, sync::Arc};

use leptos::prelude::*;

use crate::ui::form::{Form, Reader};

/// The form of one calculator. After the calculator is unmounted, it reads as blank and ignores edits.
#[derive(Clone, Copy)]
pub struct Store {
    form: StoredValue<Arc<Form>>,
    watched: StoredValue<BTreeMap<&'static str, ArcTrigger>>,
    /// Fires on every edit.
    pub edited: Trigger,
}

impl Store {
    pub fn new() -> Self {
        Self { form: StoredValue::default(), watched: StoredValue::default(), edited: Trigger::new() }
    }

    /// The form as it is now. Reading it tracks nothing.
    pub fn snapshot(self) -> Arc<Form> {
        self.form.try_get_value().unwrap_or_default()
    }

    fn watch(self, key: &'static str) {
        self.watched.try_update_value(|watched| watched.entry(key).or_default().track());
    }

    /// Reads the form, and tracks each field that `read` looks at.
    pub fn read<T>(self, read: impl FnOnce(&Reader) -> T) -> T {
        read(&Reader::watching(&self.snapshot(), &|key| self.watch(key)))
    }

    pub fn edit(self, change: impl FnOnce(&mut Form)) {
        let mut form = Form::clone(&self.snapshot());
        change(&mut form);
        self.replace(form);
    }

    /// Replaces the form, and wakes whatever read a field that differs.
    pub fn replace(self, form: Form) {
        let changed = form.differences(&self.snapshot());
        let is_unmounted = self.form.try_set_value(Arc::new(form)).is_some();
        if is_unmounted {
            return;
        }
        for key in changed {
            if let Some(trigger) = self.watched.with_value(|watched| watched.get(key).cloned()) {
                trigger.notify();
            }
        }
        self.edited.notify();
    }
}
