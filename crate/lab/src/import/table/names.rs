//! The names and units by which columns are found.

use crate::import::units::{has_word, is_degrees, scale, simplified};
use crate::import::{Role, Rows};

/// The rank of a heading that is not a known name, but has a telling word.
pub(super) const BY_WORD: usize = 1000;

pub(super) const QUERY: &str = "csuriquery query querystring args";

/// The likeliest first. Case, spaces and punctuation do not count.
fn names(role: Role) -> &'static str {
    match role {
        Role::Time => {
            "time timestamp t ts datetime simtime timestep timesteptime clocktime unixtime epoch \
             timelocal timeiso8601 gpstime basedatetime eventtime unixtimestamp relativeunix \
             optime startutc edgestarttimestamp msec seconds date"
        }
        Role::Node => {
            "node nodeid id vehicle vehicleid host hostid device deviceid user userid uid taxi \
             taxiid cab car bus driver agent person personid mmsi icao24 \
             individuallocalidentifier name"
        }
        Role::X => "x posx xpos positionx xposition xcoord xcoordinate vehiclex personx easting",
        Role::Y => "y posy ypos positiony yposition ycoord ycoordinate vehicley persony northing",
        Role::Lat => "lat latitude locationlat gpslat gpslatitude",
        Role::Lon => "lon lng long longitude locationlong gpslon gpslng gpslongitude",
        Role::Peer => {
            "peer peerid node2 nodeb nodej id2 idb j b v user2 userb device2 deviceb host2 \
             seenuserid deviceseen seen other otherid neighbour neighbor target dst destination to"
        }
        Role::End => "end endtime timeend tend rawtimeend stop stoptime finish lastseen until down",
        Role::Duration => "duration contactduration length",
        Role::Client => {
            "client clientid clientip cip node nodeid user userid ip remoteaddr remoteip \
             remoteaddress remotehost clienthost sourceip srcip idorigh uid customerid reviewerid \
             visitorid host"
        }
        Role::Item => {
            "item itemid urloriginal urlpath url uri requesturi requesturl csuristem csuri \
             clientrequesturi requestpath object objectid objid obj key path file filename content \
             contentid document resource page movieid movie videoid video bookid isbn productid \
             asin songid hashedpathquery hashedhostpathquery request lbn lba block offset id"
        }
        Role::Size => {
            "size bytes itemsize objectsize objsize filesize responsesize contentlength length \
             bodybytessent valuesize scbytes bytessent downstreamcontentsize edgeresponsebytes \
             responsebodylen requestsize iosize"
        }
        Role::Operation => {
            "method httpmethod requestmethod csmethod clientrequestmethod verb operation op opcode \
             optype iotype rw command cmd action iswrite isread write type kind"
        }
        Role::Status => {
            "status statuscode scstatus httpstatus httpcode responsecode responsestatus \
             httpstatuscode downstreamstatus edgeresponsestatus elbstatuscode response code"
        }
        Role::Host => {
            "cshost httphost requesthost clientrequesthost vhost virtualhost urldomain authority \
             servername domain site bucket host"
        }
        Role::Count => "opcount requestcount reqcount numrequests numops requests repeats count",
    }
}

/// Names that a contact trace has for these roles, beside the usual ones.
fn contact_names(role: Role) -> &'static str {
    match role {
        Role::Time => {
            "start starttime timestart tstart rawtimestart begin firstseen contacttime up"
        }
        Role::Node => {
            "node1 nodea nodei id1 ida i a u user1 usera device1 devicea host1 \
             devicehavingencounter observer source src from"
        }
        _ => "",
    }
}

/// A heading without the unit at its end, as in `time (ms)` or `x_km`, and that unit.
pub(super) fn without_unit(role: Role, heading: &str) -> (&str, Option<&str>) {
    let bare = heading.trim_end_matches(|it: char| !it.is_alphanumeric());
    let is_angle =
        |unit| matches!(role, Role::X | Role::Y | Role::Lat | Role::Lon) && is_degrees(unit);
    match bare.rsplit_once(|it: char| !it.is_alphanumeric()) {
        Some((name, unit)) if scale(role, unit).is_some() || is_angle(unit) => (name, Some(unit)),
        _ => (heading, None),
    }
}

/// The place of `heading` among `names`. A nested key such as `request.uri` also goes by its end.
pub(super) fn place_among(names: &str, heading: &str) -> Option<usize> {
    let place = |text: &str| {
        let name = simplified(text);
        names.split_ascii_whitespace().position(|known| known == name).map(|place| 2 * place)
    };
    place(heading).or_else(|| {
        let (outer, last) = heading.rsplit_once('.')?;
        place(last).filter(|_| !simplified(outer).contains("header")).map(|place| place + 1)
    })
}

/// How well `heading` names `role` in a table of these `rows`, the best being 0.
pub(super) fn rank(rows: Rows, role: Role, heading: &str) -> Option<usize> {
    let name = match role {
        Role::Operation => heading.split(['(', '[']).next().unwrap_or(heading),
        _ => without_unit(role, heading).0,
    };
    // What a client sends is not the item.
    if role == Role::Size && heading.contains("request.") {
        return None;
    }
    let special = if rows == Rows::Contacts { contact_names(role) } else { "" };
    // In `sc-bytes`, the unit is part of the name.
    let usual = |text| place_among(names(role), text).map(|place| place + 100);
    place_among(special, name)
        .or_else(|| usual(name).or(usual(heading)))
        .or_else(|| has_telling_word(role, heading).then_some(BY_WORD))
}

fn has_telling_word(role: Role, heading: &str) -> bool {
    const OTHER_SIZES: &str = "key cs request req header read received recv in cache window";
    const NODES: &str = "veh track traj trip animal tag unit object obj ship bike rider ue mobile";
    let has = |any| has_word(heading, any);
    // `TRIPID` is two words, and `VALID` is one.
    let is_glued = |noun| simplified(heading).strip_suffix("id") == Some(noun);
    match role {
        Role::Node => has("id") || NODES.split(' ').any(is_glued),
        Role::Operation => has("op operation method cmd command verb"),
        Role::Status => has("status"),
        Role::Lat => has("lat latitude"),
        Role::Lon => has("lon lng longitude"),
        Role::Size => has("size bytes len") && !has(OTHER_SIZES),
        _ => false,
    }
}

/// Whether some table has a role by this very name.
pub(super) fn is_known(heading: &str) -> bool {
    let names = |role| rank(Rows::Contacts, role, heading).is_some_and(|rank| rank < BY_WORD);
    !heading.is_empty() && Role::ALL.into_iter().any(names)
}
