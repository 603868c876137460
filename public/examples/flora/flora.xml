<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE flora SYSTEM "flora.dtd">
<flora>
  <title>Plants of the hedge</title>
  <note>An example for queries &ndash; <em>not</em> a guide to what is safe to eat.</note>
  <group rank="habit">
    <title>Trees and shrubs</title>
    <note>These make the body of a hedge. Most grow back thickly after <term>laying</term> or <term>coppicing</term>.</note>
    <group rank="family">
      <title>Rose family</title>
      <note>Five petals and <em>many</em> stamens.</note>
      <group rank="genus">
        <title>Hawthorns</title>
        <species>
          <name>Hawthorn</name>
          <latin>Crataegus monogyna</latin>
          <height>12</height>
          <flower colour="white" from="5" to="6"/>
          <fruit>A red <term>haw</term> with <em>one</em> stone</fruit>
          <note>The commonest hedge plant, also called <term>quickthorn</term>.</note>
        </species>
        <species>
          <name>Midland hawthorn</name>
          <latin>Crataegus laevigata</latin>
          <height>10</height>
          <flower colour="white" from="4" to="5"/>
          <fruit>A red <term>haw</term> with <em>two</em> stones</fruit>
          <note>Its leaves are less deeply cut than those of <latin>C. monogyna</latin>.</note>
        </species>
      </group>
      <group rank="genus">
        <title>Plums and cherries</title>
        <species>
          <name>Blackthorn</name>
          <latin>Prunus spinosa</latin>
          <height>4</height>
          <flower colour="white" from="3" to="4"/>
          <fruit>A blue-black <term>sloe</term></fruit>
          <note>Flowers <em>before</em> its leaves, and spreads by <term>suckers</term>.</note>
        </species>
        <species>
          <name>Wild cherry</name>
          <latin>Prunus avium</latin>
          <height>25</height>
          <flower colour="white" from="4" to="5"/>
          <fruit>A dark red cherry</fruit>
          <note>The bark peels in shining bands.</note>
        </species>
        <species>
          <name>Bird cherry</name>
          <latin>Prunus padus</latin>
          <height>15</height>
          <flower colour="white" from="5" to="6"/>
          <fruit>A bitter black cherry</fruit>
          <note>Commoner in the north.</note>
          <warning>The leaves and stones are poisonous.</warning>
        </species>
      </group>
      <group rank="genus">
        <title>Roses</title>
        <species>
          <name>Dog rose</name>
          <latin>Rosa canina</latin>
          <height>4</height>
          <flower colour="pink" from="6" to="7"/>
          <fruit>A long red <term>hip</term></fruit>
          <note>Climbs by <em>hooked</em> prickles.</note>
        </species>
        <species>
          <name>Field rose</name>
          <latin>Rosa arvensis</latin>
          <height>2</height>
          <flower colour="white" from="6" to="7"/>
          <fruit>A small round red <term>hip</term></fruit>
          <note>Trails in shade, on weaker stems than <latin>R. canina</latin>.</note>
        </species>
        <species>
          <name>Burnet rose</name>
          <latin>Rosa spinosissima</latin>
          <height>1</height>
          <flower colour="cream" from="5" to="7"/>
          <fruit>A purple-black <term>hip</term></fruit>
          <note>Most often near the sea.</note>
        </species>
      </group>
      <species>
        <name>Crab apple</name>
        <latin>Malus sylvestris</latin>
        <height>10</height>
        <flower colour="pink" from="4" to="5"/>
        <fruit>A small sour yellow apple</fruit>
        <note>Often left standing as a <term>standard</term>.</note>
      </species>
      <species>
        <name>Rowan</name>
        <latin>Sorbus aucuparia</latin>
        <height>15</height>
        <flower colour="cream" from="5" to="6"/>
        <fruit>Bunches of orange-red berries</fruit>
        <note>Thrushes strip it by early autumn.</note>
      </species>
      <species>
        <name>Bramble</name>
        <latin>Rubus fruticosus</latin>
        <height>3</height>
        <flower colour="white" from="5" to="9"/>
        <fruit>A blackberry</fruit>
        <note>Roots wherever a <term>cane</term> touches the ground.</note>
      </species>
    </group>
    <group rank="family">
      <title>Birch family</title>
      <note>The male flowers hang in <term>catkins</term>.</note>
      <species>
        <name>Hazel</name>
        <latin>Corylus avellana</latin>
        <height>8</height>
        <flower colour="yellow" from="1" to="3"/>
        <fruit>A nut in a leafy cup</fruit>
        <note>Its rods make the <term>stakes</term> and <term>binders</term> of a laid hedge.</note>
      </species>
      <species>
        <name>Hornbeam</name>
        <latin>Carpinus betulus</latin>
        <height>25</height>
        <flower colour="green" from="4" to="5"/>
        <fruit>A nutlet on a three-lobed wing</fruit>
        <note>Keeps its dead leaves when clipped.</note>
      </species>
      <species>
        <name>Alder</name>
        <latin>Alnus glutinosa</latin>
        <height>25</height>
        <flower colour="purple" from="2" to="4"/>
        <fruit>A small woody cone</fruit>
        <note>Marks a ditch or a stream.</note>
      </species>
    </group>
    <group rank="family">
      <title>Beech family</title>
      <group rank="genus">
        <title>Oaks</title>
        <species>
          <name>Pedunculate oak</name>
          <latin>Quercus robur</latin>
          <height>35</height>
          <flower colour="green" from="4" to="5"/>
          <fruit>An acorn on a <em>long</em> stalk</fruit>
          <note>The commonest <term>standard</term> in lowland hedges.</note>
        </species>
        <species>
          <name>Sessile oak</name>
          <latin>Quercus petraea</latin>
          <height>35</height>
          <flower colour="green" from="4" to="5"/>
          <fruit>An acorn with almost no stalk</fruit>
          <note>Takes the place of <latin>Q. robur</latin> in the uplands.</note>
        </species>
      </group>
      <species>
        <name>Beech</name>
        <latin>Fagus sylvatica</latin>
        <height>35</height>
        <flower colour="green" from="4" to="5"/>
        <fruit>Three-sided nuts, called <term>mast</term></fruit>
        <note>Planted on the tall banks of Exmoor.</note>
      </species>
    </group>
    <group rank="family">
      <title>Olive family</title>
      <species>
        <name>Ash</name>
        <latin>Fraxinus excelsior</latin>
        <height>35</height>
        <flower colour="purple" from="4" to="5"/>
        <fruit>Bunches of winged <term>keys</term></fruit>
        <note>Known in winter by its <em>black</em> buds.</note>
      </species>
      <species>
        <name>Wild privet</name>
        <latin>Ligustrum vulgare</latin>
        <height>4</height>
        <flower colour="white" from="6" to="7"/>
        <fruit>A shining black berry</fruit>
        <note>Likes chalk.</note>
        <warning>The berries are poisonous.</warning>
      </species>
    </group>
    <group rank="family">
      <title>Moschatel family</title>
      <species>
        <name>Elder</name>
        <latin>Sambucus nigra</latin>
        <height>10</height>
        <flower colour="cream" from="5" to="7"/>
        <fruit>Flat heads of black berries</fruit>
        <note>Hedgers cut it out, since it leaves gaps.</note>
        <warning>The leaves and raw berries are mildly poisonous.</warning>
      </species>
      <group rank="genus">
        <title>Viburnums</title>
        <species>
          <name>Guelder rose</name>
          <latin>Viburnum opulus</latin>
          <height>4</height>
          <flower colour="white" from="6" to="7"/>
          <fruit>Glassy red berries</fruit>
          <note>No rose at all, in spite of its name.</note>
          <warning>The raw berries are mildly poisonous.</warning>
        </species>
        <species>
          <name>Wayfaring tree</name>
          <latin>Viburnum lantana</latin>
          <height>5</height>
          <flower colour="cream" from="4" to="6"/>
          <fruit>Flattened berries, red and then black</fruit>
          <note>Grows along chalk tracks.</note>
          <warning>The berries are mildly poisonous.</warning>
        </species>
      </group>
    </group>
    <species>
      <name>Field maple</name>
      <latin>Acer campestre</latin>
      <height>20</height>
      <flower colour="green" from="5" to="6"/>
      <fruit>A pair of wings in a straight line</fruit>
      <note>Turns clear yellow in autumn.</note>
    </species>
    <species leaves="evergreen">
      <name>Holly</name>
      <latin>Ilex aquifolium</latin>
      <height>15</height>
      <flower colour="white" from="5" to="6"/>
      <fruit>A red berry, on <em>female</em> trees only</fruit>
      <note>Stock-proof all year round.</note>
      <warning>The berries are poisonous.</warning>
    </species>
    <species>
      <name>Spindle</name>
      <latin>Euonymus europaeus</latin>
      <height>6</height>
      <flower colour="green" from="5" to="6"/>
      <fruit>A pink capsule with orange seeds</fruit>
      <note>A sign of an <em>old</em> hedge.</note>
      <warning>All parts are poisonous.</warning>
    </species>
    <species>
      <name>Dogwood</name>
      <latin>Cornus sanguinea</latin>
      <height>4</height>
      <flower colour="white" from="6" to="7"/>
      <fruit>A bitter black berry</fruit>
      <note>The twigs are red in winter.</note>
    </species>
    <species leaves="evergreen">
      <name>Yew</name>
      <latin>Taxus baccata</latin>
      <height>20</height>
      <flower colour="yellow" from="2" to="4"/>
      <fruit>A seed in a red <term>aril</term></fruit>
      <note>Kept out of hedges that stock can reach.</note>
      <warning>Nearly all parts are <em>deadly</em>.</warning>
    </species>
    <species leaves="evergreen">
      <name>Gorse</name>
      <latin>Ulex europaeus</latin>
      <height>2.5</height>
      <flower colour="yellow" from="1" to="12"/>
      <fruit>A hairy pod that bursts in the sun</fruit>
      <note>The flowers smell of coconut.</note>
      <warning>The seeds are poisonous.</warning>
    </species>
  </group>
  <group rank="habit">
    <title>Climbers</title>
    <note>They borrow the hedge's frame, by twining, by <term>tendrils</term> or by roots.</note>
    <species>
      <name>Honeysuckle</name>
      <latin>Lonicera periclymenum</latin>
      <height>6</height>
      <flower colour="cream" from="6" to="9"/>
      <fruit>A cluster of red berries</fruit>
      <note>Scented at dusk, for moths.</note>
      <warning>The berries are mildly poisonous.</warning>
    </species>
    <species leaves="evergreen">
      <name>Ivy</name>
      <latin>Hedera helix</latin>
      <height>25</height>
      <flower colour="green" from="9" to="11"/>
      <fruit>A black berry, ripe in late winter</fruit>
      <note>The last nectar of the year.</note>
      <warning>The leaves and berries are poisonous.</warning>
    </species>
    <species>
      <name>Traveller's joy</name>
      <latin>Clematis vitalba</latin>
      <height>20</height>
      <flower colour="cream" from="7" to="9"/>
      <fruit>Feathery seed heads</fruit>
      <note>Also called <term>old man's beard</term>.</note>
      <warning>The sap irritates the skin.</warning>
    </species>
    <species>
      <name>Black bryony</name>
      <latin>Dioscorea communis</latin>
      <height>4</height>
      <flower colour="green" from="5" to="7"/>
      <fruit>Strings of red berries</fruit>
      <note>Twines, and has <em>no</em> tendrils.</note>
      <warning>All parts are poisonous.</warning>
    </species>
    <species>
      <name>White bryony</name>
      <latin>Bryonia dioica</latin>
      <height>4</height>
      <flower colour="green" from="5" to="9"/>
      <fruit>A dull red berry</fruit>
      <note>Climbs by coiled <term>tendrils</term>, and is no kin of <latin>D. communis</latin>.</note>
      <warning>All parts are poisonous.</warning>
    </species>
    <species>
      <name>Hop</name>
      <latin>Humulus lupulus</latin>
      <height>6</height>
      <flower colour="green" from="7" to="8"/>
      <fruit>A papery cone</fruit>
      <note>Dies back to the ground each winter.</note>
    </species>
    <species>
      <name>Hedge bindweed</name>
      <latin>Calystegia sepium</latin>
      <height>3</height>
      <flower colour="white" from="6" to="9"/>
      <note>Its trumpets are up to seven centimetres wide.</note>
    </species>
  </group>
  <group rank="habit">
    <title>Herbs of the hedge bottom</title>
    <note>Woodland flowers here suggest that the hedge is the edge of a <em>lost wood</em>.</note>
    <group rank="family">
      <title>Carrot family</title>
      <note>The flowers stand in <term>umbels</term>.</note>
      <species>
        <name>Cow parsley</name>
        <latin>Anthriscus sylvestris</latin>
        <height>1.5</height>
        <flower colour="white" from="4" to="6"/>
        <note>The first of its family to flower.</note>
      </species>
      <species>
        <name>Hogweed</name>
        <latin>Heracleum sphondylium</latin>
        <height>2</height>
        <flower colour="white" from="6" to="9"/>
        <fruit>A flat, winged seed</fruit>
        <note>Its dead stems stand all winter.</note>
        <warning>The sap can blister skin in sunlight.</warning>
      </species>
      <species>
        <name>Hemlock</name>
        <latin>Conium maculatum</latin>
        <height>2.5</height>
        <flower colour="white" from="6" to="7"/>
        <note>Told by its smooth, <em>purple-spotted</em> stem.</note>
        <warning>All parts are <em>deadly</em>.</warning>
      </species>
    </group>
    <group rank="family">
      <title>Pink family</title>
      <species>
        <name>Red campion</name>
        <latin>Silene dioica</latin>
        <height>1</height>
        <flower colour="pink" from="5" to="9"/>
        <note>Crosses freely with <latin>S. latifolia</latin>.</note>
      </species>
      <species>
        <name>Greater stitchwort</name>
        <latin>Stellaria holostea</latin>
        <height>0.6</height>
        <flower colour="white" from="4" to="6"/>
        <note>Each petal is split to the middle.</note>
      </species>
    </group>
    <group rank="family">
      <title>Mint family</title>
      <note>The stems are <em>square</em>.</note>
      <species>
        <name>Hedge woundwort</name>
        <latin>Stachys sylvatica</latin>
        <height>1</height>
        <flower colour="purple" from="6" to="9"/>
        <note>Smells sour when crushed.</note>
      </species>
      <species>
        <name>White dead-nettle</name>
        <latin>Lamium album</latin>
        <height>0.6</height>
        <flower colour="white" from="3" to="12"/>
        <note>Looks like <latin>Urtica dioica</latin>, but does <em>not</em> sting.</note>
      </species>
      <species leaves="evergreen">
        <name>Ground ivy</name>
        <latin>Glechoma hederacea</latin>
        <height>0.3</height>
        <flower colour="purple" from="3" to="6"/>
        <note>Creeps, and roots as it goes.</note>
      </species>
    </group>
    <species>
      <name>Wild strawberry</name>
      <latin>Fragaria vesca</latin>
      <height>0.3</height>
      <flower colour="white" from="4" to="7"/>
      <fruit>A very small red strawberry</fruit>
      <note>Spreads over sunny banks by <term>runners</term>.</note>
    </species>
    <species>
      <name>Primrose</name>
      <latin>Primula vulgaris</latin>
      <height>0.2</height>
      <flower colour="yellow" from="2" to="5"/>
      <note>Its flowers are either <term>pin</term> or <term>thrum</term>.</note>
    </species>
    <species>
      <name>Garlic mustard</name>
      <latin>Alliaria petiolata</latin>
      <height>1</height>
      <flower colour="white" from="4" to="6"/>
      <fruit>A thin upright pod</fruit>
      <note>Also called <term>Jack-by-the-hedge</term>.</note>
    </species>
    <species>
      <name>Foxglove</name>
      <latin>Digitalis purpurea</latin>
      <height>1.5</height>
      <flower colour="purple" from="6" to="9"/>
      <note>Flowers in its second year.</note>
      <warning>All parts are poisonous.</warning>
    </species>
    <species>
      <name>Lords-and-ladies</name>
      <latin>Arum maculatum</latin>
      <height>0.4</height>
      <flower colour="green" from="4" to="5"/>
      <fruit>A spike of orange-red berries</fruit>
      <note>Traps small flies in its <term>spathe</term>.</note>
      <warning>All parts are poisonous.</warning>
    </species>
    <species>
      <name>Stinging nettle</name>
      <latin>Urtica dioica</latin>
      <height>1.5</height>
      <flower colour="green" from="6" to="9"/>
      <note>Feeds the caterpillars of the peacock and the red admiral.</note>
      <warning>The hairs sting.</warning>
    </species>
    <species>
      <name>Bluebell</name>
      <latin>Hyacinthoides non-scripta</latin>
      <height>0.5</height>
      <flower colour="blue" from="4" to="5"/>
      <note>Spreads very slowly, so it marks <em>ancient</em> ground.</note>
      <warning>The bulbs are poisonous.</warning>
    </species>
  </group>
</flora>
