//! What every view is made of. These know no bond and no state: all comes in props.

mod button;
mod chart;
mod disclosure;
mod field;
mod figure;
mod flow;
mod formula;
mod lazy;
mod order;
mod table;
mod tabs;

pub use button::{Button, FilePicker};
pub use chart::{Chart, Picking, Plot, Series, Shape, Stop, day};
pub use disclosure::{Disclosure, Switch};
pub use field::{Binding, CheckBox, Choose, Field, Keypad, Select, TextArea, TextBox};
pub use figure::{Fact, Figure, Line, Message, Messages, Tone};
pub use flow::{Live, When};
pub use formula::Formula;
pub use lazy::{Lazy, Loading};
pub use order::{Order, SortColumn, sort_title};
pub use table::{Cell, Row, Scroll, Table};
pub use tabs::{SelectedBy, Tabs};
