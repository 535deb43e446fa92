//! One line of a log in the common or the combined format, as nginx and Apache write them.

use std::net::IpAddr;

dfagen::dfa! {
    // A quote inside a field has a backslash before it.
    regex LINE(&str) = r"^(?<client>\S+) \S+ (?:-|(?<user>\S+)) \[(?<time>[^\]]*)\] "
        r#""(?<request>(?:[^"\\]|\\.)*)" (?<status>[0-9]{3}) (?:-|(?<size>[0-9]+))"#
        r#"(?: "(?:[^"\\]|\\.)*" "(?:-|(?<agent>(?:[^"\\]|\\.)*))")?$"#;

    fn month_of(&str) -> Option<u8> = match {
        "Jan" => 1, "Feb" => 2, "Mar" => 3, "Apr" => 4, "May" => 5, "Jun" => 6,
        "Jul" => 7, "Aug" => 8, "Sep" => 9, "Oct" => 10, "Nov" => 11, "Dec" => 12,
    };

    fn time_of(&str) -> Option<Time<'_>> = match {
        "(?<day>0[1-9]|[12][0-9]|3[01])/(?<month>[A-Za-z]{3})/(?<year>[0-9]{4})"
        ":(?<clock>(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-6][0-9]) (?<zone>[+-][0-9]{4})"
            as (day: u8, month: &str, year: u16, clock: &str, zone: &str)
            => Time { year, month: month_of(month)?, day, clock, zone },
    };

    fn request_of(&str) -> Request<'_> = match {
        r"(?<method>[A-Z]+) (?<path>[^ ?]+)(?:\?(?<query>[^ ]*))? HTTP/[0-9.]+"
            as (method: &str, path: &str, query: Option<&str>)
            => Request::Http { method, path, query },
        _ => Request::Garbled,
    };
}

/// The server's local time.
#[derive(Debug, PartialEq)]
pub struct Time<'a> {
    pub year: u16,
    pub month: u8,
    pub day: u8,
    pub clock: &'a str,
    pub zone: &'a str,
}

#[derive(Debug, PartialEq)]
pub enum Request<'a> {
    Http {
        method: &'a str,
        path: &'a str,
        query: Option<&'a str>,
    },
    /// The server logs whatever a client has sent.
    Garbled,
}

/// It borrows its text from the line.
#[derive(Debug, PartialEq)]
pub struct Record<'a> {
    pub client: IpAddr,
    pub user: Option<&'a str>,
    pub time: Time<'a>,
    pub request: Request<'a>,
    pub status: u16,
    pub size: Option<u64>,
    pub agent: Option<&'a str>,
}

impl<'a> Record<'a> {
    /// The error says which part is at fault.
    pub fn parse(line: &'a str) -> Result<Self, String> {
        let fields = LINE
            .captures(line)
            .ok_or("it is not in the common or the combined format")?;
        let fault = |text: &str, what: &str| format!("`{text}` is not {what}");
        let size = |text: &str| text.parse().map_err(|_| fault(text, "a size"));
        Ok(Self {
            client: (fields.client.parse()).map_err(|_| fault(fields.client, "an IP address"))?,
            user: fields.user,
            time: time_of(fields.time).ok_or_else(|| fault(fields.time, "a time"))?,
            request: request_of(fields.request),
            status: (fields.status.parse()).map_err(|_| fault(fields.status, "a status"))?,
            size: fields.size.map(size).transpose()?,
            agent: fields.agent,
        })
    }
}
