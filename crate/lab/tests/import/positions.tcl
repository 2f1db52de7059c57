# ns positions.tcl FILE NODES WIDTH HEIGHT TIME...
# Loads a movement file into ns-2 and prints "at TIME NODE X Y" for every node at each time.

set times [lassign $argv file count width height]
set ns_ [new Simulator]
$ns_ trace-all [open /dev/null w]
set area [new Topography]
$area load_flatgrid $width $height
set god_ [create-god $count]
$ns_ node-config -adhocRouting DumbAgent -llType LL -macType Mac/802_11 -ifqType Queue/DropTail \
    -ifqLen 1 -antType Antenna/OmniAntenna -propType Propagation/FreeSpace \
    -phyType Phy/WirelessPhy -channel [new Channel/WirelessChannel] -topoInstance $area \
    -agentTrace OFF -routerTrace OFF -macTrace OFF -movementTrace OFF
for {set i 0} {$i < $count} {incr i} {
    set node_($i) [$ns_ node]
    $node_($i) random-motion 0
}
source $file

proc report {time} {
    for {set i 0} {$i < $::count} {incr i} {
        # Logging brings the position up to date.
        $::node_($i) log-movement
        puts "at $time $i [$::node_($i) set X_] [$::node_($i) set Y_]"
    }
}
foreach time $times {
    $ns_ at $time "report $time"
}
$ns_ at [lindex $times end] "exit 0"
$ns_ run
