//! The form as one signal for each field, so that an edit wakes only what read the fields that it changed.

use std::sync::Arc;

use leptos::prelude::*;
use litemap::LiteMap;

use crate::ui::form::{Form, Reader};

/// After the calculator is unmounted, it reads as blank and ignores edits.
#[derive(Clone, Copy)]
pub struct Store {
    form: StoredValue<Arc<Form>>,
    watched: StoredValue<LiteMap<&'static str, ArcTrigger>>,
    /// Fires on every edit.
    pub edited: Trigger,
}

impl Store {
    pub fn new() -> Self {
        Self { form: StoredValue::default(), watched: StoredValue::default(), edited: Trigger::new() }
    }

    /// Not tracked.
    pub fn snapshot(self) -> Arc<Form> {
        self.form.try_get_value().unwrap_or_default()
    }

    fn watch(self, key: &'static str) {
        self.watched.try_update_value(|watched| watched.entry(key).or_default().track());
    }

    /// Tracks each field that `read` looks at.
    pub fn read<T>(self, read: impl FnOnce(&Reader) -> T) -> T {
        read(&Reader::watching(&self.snapshot(), &|key| self.watch(key)))
    }

    pub fn edit(self, change: impl FnOnce(&mut Form)) {
        let mut form = Form::clone(&self.snapshot());
        change(&mut form);
        self.replace(form);
    }

    pub fn replace(self, form: Form) {
        let changed = form.differences(&self.snapshot());
        if self.form.try_set_value(Arc::new(form)).is_none() {
            changed
                .iter()
                .filter_map(|key| self.watched.with_value(|watched| watched.get(key).cloned()))
                .for_each(|trigger| trigger.notify());
            self.edited.notify();
        }
    }
}
