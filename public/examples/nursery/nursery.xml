<?xml version="1.0" encoding="UTF-8"?>
<nursery>
  <customers>
    <customer><number>101</number><name>Alder Parks</name><kind>council</kind></customer>
    <customer><number>102</number><name>Birchwood School</name><kind>school</kind></customer>
    <customer><number>103</number><name>Cobnut Farm</name><kind>farm</kind></customer>
    <customer><number>104</number><name>Damson Orchards</name><kind>farm</kind></customer>
    <customer><number>105</number><name>Elmfield Commons</name><kind>council</kind></customer>
    <customer><number>106</number><name>Field Maple College</name><kind>school</kind></customer>
    <customer><number>107</number><name>Guelder Estates</name><kind>farm</kind></customer>
  </customers>
  <sales>
    <sale><date>2025-01-11</date><buyer>106</buyer><plant>blackthorn</plant><quantity>200</quantity><price>1.35</price></sale>
    <sale><date>2025-01-13</date><buyer>103</buyer><plant>dog rose</plant><quantity>200</quantity><price>1.10</price></sale>
    <sale><date>2025-01-14</date><buyer>104</buyer><plant>holly</plant><quantity>300</quantity><price>4.50</price></sale>
    <sale><date>2025-01-14</date><buyer>102</buyer><plant>hazel</plant><quantity>150</quantity><price>1.80</price></sale>
    <sale><date>2025-01-16</date><buyer>102</buyer><plant>blackthorn</plant><quantity>400</quantity><price>1.35</price></sale>
    <sale><date>2025-01-17</date><buyer>103</buyer><plant>hawthorn</plant><quantity>300</quantity><price>1.20</price></sale>
    <sale><date>2025-01-17</date><buyer>103</buyer><plant>dog rose</plant><quantity>200</quantity><price>1.10</price></sale>
    <sale><date>2025-01-17</date><buyer>103</buyer><plant>hornbeam</plant><quantity>200</quantity><price>2.25</price></sale>
    <sale><date>2025-01-18</date><buyer>101</buyer><plant>dog rose</plant><quantity>50</quantity><price>1.10</price></sale>
    <sale><date>2025-01-19</date><buyer>102</buyer><plant>dog rose</plant><quantity>200</quantity><price>1.10</price></sale>
    <sale><date>2025-01-20</date><buyer>104</buyer><plant>hazel</plant><quantity>100</quantity><price>1.80</price></sale>
    <sale><date>2025-01-24</date><buyer>106</buyer><plant>holly</plant><quantity>50</quantity><price>4.50</price></sale>
    <sale><date>2025-01-25</date><buyer>105</buyer><plant>hawthorn</plant><quantity>300</quantity><price>1.20</price></sale>
    <sale><date>2025-01-26</date><buyer>106</buyer><plant>hazel</plant><quantity>150</quantity><price>1.80</price></sale>
    <sale><date>2025-01-26</date><buyer>104</buyer><plant>hazel</plant><quantity>300</quantity><price>1.80</price></sale>
    <sale><date>2025-01-28</date><buyer>101</buyer><plant>dog rose</plant><quantity>200</quantity><price>1.10</price></sale>
    <sale><date>2025-02-01</date><buyer>104</buyer><plant>hawthorn</plant><quantity>150</quantity><price>1.20</price></sale>
    <sale><date>2025-02-02</date><buyer>101</buyer><plant>hornbeam</plant><quantity>400</quantity><price>2.25</price></sale>
    <sale><date>2025-02-05</date><buyer>106</buyer><plant>hawthorn</plant><quantity>400</quantity><price>1.20</price></sale>
    <sale><date>2025-02-07</date><buyer>105</buyer><plant>hazel</plant><quantity>400</quantity><price>1.80</price></sale>
    <sale><date>2025-02-09</date><buyer>103</buyer><plant>hornbeam</plant><quantity>200</quantity><price>2.25</price></sale>
    <sale><date>2025-02-17</date><buyer>106</buyer><plant>hornbeam</plant><quantity>200</quantity><price>2.25</price></sale>
    <sale><date>2025-02-19</date><buyer>104</buyer><plant>hazel</plant><quantity>50</quantity><price>1.80</price></sale>
    <sale><date>2025-02-25</date><buyer>105</buyer><plant>hazel</plant><quantity>100</quantity><price>1.80</price></sale>
    <sale><date>2025-02-27</date><buyer>101</buyer><plant>hawthorn</plant><quantity>200</quantity><price>1.20</price></sale>
    <sale><date>2025-02-28</date><buyer>102</buyer><plant>blackthorn</plant><quantity>150</quantity><price>1.35</price></sale>
    <sale><date>2025-03-04</date><buyer>104</buyer><plant>hornbeam</plant><quantity>100</quantity><price>2.25</price></sale>
    <sale><date>2025-03-17</date><buyer>101</buyer><plant>holly</plant><quantity>200</quantity><price>4.50</price></sale>
    <sale><date>2025-03-21</date><buyer>104</buyer><plant>blackthorn</plant><quantity>200</quantity><price>1.35</price></sale>
    <sale><date>2025-03-25</date><buyer>102</buyer><plant>dog rose</plant><quantity>150</quantity><price>1.10</price></sale>
    <sale><date>2025-04-05</date><buyer>103</buyer><plant>holly</plant><quantity>150</quantity><price>4.50</price></sale>
    <sale><date>2025-04-07</date><buyer>103</buyer><plant>hornbeam</plant><quantity>100</quantity><price>2.25</price></sale>
    <sale><date>2025-04-13</date><buyer>102</buyer><plant>hornbeam</plant><quantity>100</quantity><price>2.25</price></sale>
    <sale><date>2025-04-13</date><buyer>102</buyer><plant>blackthorn</plant><quantity>25</quantity><price>1.35</price></sale>
    <sale><date>2025-04-19</date><buyer>106</buyer><plant>blackthorn</plant><quantity>50</quantity><price>1.35</price></sale>
    <sale><date>2025-04-19</date><buyer>104</buyer><plant>blackthorn</plant><quantity>25</quantity><price>1.35</price></sale>
    <sale><date>2025-04-20</date><buyer>103</buyer><plant>dog rose</plant><quantity>50</quantity><price>1.10</price></sale>
    <sale><date>2025-04-23</date><buyer>102</buyer><plant>hazel</plant><quantity>25</quantity><price>1.80</price></sale>
    <sale><date>2025-05-11</date><buyer>103</buyer><plant>holly</plant><quantity>150</quantity><price>4.50</price></sale>
    <sale><date>2025-05-19</date><buyer>103</buyer><plant>dog rose</plant><quantity>150</quantity><price>1.10</price></sale>
    <sale><date>2025-05-20</date><buyer>105</buyer><plant>blackthorn</plant><quantity>200</quantity><price>1.35</price></sale>
    <sale><date>2025-05-22</date><buyer>106</buyer><plant>dog rose</plant><quantity>200</quantity><price>1.10</price></sale>
    <sale><date>2025-05-23</date><buyer>104</buyer><plant>hornbeam</plant><quantity>25</quantity><price>2.25</price></sale>
    <sale><date>2025-05-24</date><buyer>104</buyer><plant>hornbeam</plant><quantity>150</quantity><price>2.25</price></sale>
    <sale><date>2025-05-25</date><buyer>104</buyer><plant>holly</plant><quantity>100</quantity><price>4.50</price></sale>
    <sale><date>2025-05-26</date><buyer>106</buyer><plant>hawthorn</plant><quantity>100</quantity><price>1.20</price></sale>
    <sale><date>2025-05-26</date><buyer>102</buyer><plant>holly</plant><quantity>25</quantity><price>4.50</price></sale>
    <sale><date>2025-05-28</date><buyer>104</buyer><plant>hawthorn</plant><quantity>50</quantity><price>1.20</price></sale>
    <sale><date>2025-05-28</date><buyer>103</buyer><plant>blackthorn</plant><quantity>25</quantity><price>1.35</price></sale>
    <sale><date>2025-05-29</date><buyer>101</buyer><plant>dog rose</plant><quantity>25</quantity><price>1.10</price></sale>
    <sale><date>2025-05-30</date><buyer>102</buyer><plant>hawthorn</plant><quantity>150</quantity><price>1.20</price></sale>
    <sale><date>2025-05-31</date><buyer>103</buyer><plant>dog rose</plant><quantity>25</quantity><price>1.10</price></sale>
    <sale><date>2025-05-31</date><buyer>101</buyer><plant>dog rose</plant><quantity>25</quantity><price>1.10</price></sale>
    <sale><date>2025-05-31</date><buyer>104</buyer><plant>blackthorn</plant><quantity>150</quantity><price>1.35</price></sale>
    <sale><date>2025-06-09</date><buyer>103</buyer><plant>blackthorn</plant><quantity>200</quantity><price>1.35</price></sale>
    <sale><date>2025-06-11</date><buyer>103</buyer><plant>hazel</plant><quantity>150</quantity><price>1.80</price></sale>
    <sale><date>2025-06-12</date><buyer>101</buyer><plant>holly</plant><quantity>25</quantity><price>4.50</price></sale>
    <sale><date>2025-06-14</date><buyer>104</buyer><plant>holly</plant><quantity>100</quantity><price>4.50</price></sale>
    <sale><date>2025-06-17</date><buyer>101</buyer><plant>holly</plant><quantity>75</quantity><price>4.50</price></sale>
    <sale><date>2025-06-25</date><buyer>106</buyer><plant>blackthorn</plant><quantity>25</quantity><price>1.35</price></sale>
  </sales>
</nursery>
